/* Reads a plain text file as a table of points, and fits it by every method. Beyond not crashing,
 * an outline must hold its tolerance. */
#include <recurve/curve_fit.h>
#include <stdlib.h>

enum { MAX_POINTS = 300, VARIETY = 4 };

static void fit_and_write(const rcv_point_rows *rows, const rcv_curve_fit_options *options) {
  rcv_curve_fit *fit;
  if (rcv_curve_fit_create(rows, options, &fit, NULL) != RCV_OK) return;
  const rcv_curve_fit_report *report = rcv_curve_fit_get_report(fit);
  if (options->method == RCV_METHOD_OUTLINE && !(report->max_error <= report->tolerance)) abort();
  rcv_point point;
  (void)rcv_curve_fit_evaluate(fit, report->last_parameter / 2, &point, NULL);
  rcv_output *output;
  (void)rcv_curve_fit_write_path(fit, &output, NULL);
  rcv_output_destroy(output);
  if (options->method == rows->count % (RCV_METHOD_HERMITE + 1)) {
    (void)rcv_curve_fit_draw(fit, rows, RCV_PICTURE_SVG, &output, NULL);
    rcv_output_destroy(output);
  }
  rcv_curve_fit_destroy(fit);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_point_table_options reading;
  rcv_point_table_options_init(&reading, sizeof reading);
  reading.expects_tangents = true;
  rcv_point_table *table;
  if (rcv_point_table_open_memory(data, size, &reading, &table, NULL) != RCV_OK) return 0;
  rcv_point_rows rows = rcv_point_table_get_rows(table);
  if (rows.count > MAX_POINTS) rows.count = MAX_POINTS;

  /* The size chooses the options, so that any table is a seed. */
  rcv_curve_fit_options options;
  rcv_curve_fit_options_init(&options, sizeof options);
  options.closed = size % 2;
  options.tolerance = size % 3 == 0 ? 0 : 1;
  options.degree = (uint32_t)(size / 2 % VARIETY);
  options.ends = options.degree == 3 ? (rcv_spline_ends)(size / 8 % VARIETY) : RCV_ENDS_NATURAL;
  for (int method = RCV_METHOD_OUTLINE; method <= RCV_METHOD_HERMITE; method++) {
    options.method = (rcv_curve_method)method;
    fit_and_write(&rows, &options);
  }
  rcv_point_table_destroy(table);
  return 0;
}
