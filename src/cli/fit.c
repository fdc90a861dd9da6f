#include <recurve/curve_fit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/batch/note_list.h"
#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/json.h"
#include "cli/support/messages.h"
#include "cli/support/number_list.h"

enum { NOT_GIVEN = -1 };

typedef struct slope {
  rcv_point value;
  bool is_given;
} slope;

typedef struct request {
  rcv_curve_fit_options fit;
  rcv_point_table_options table;
  int spacing, ends; /* or NOT_GIVEN */
  uint32_t degree;   /* or UINT32_MAX */
  slope start_slope, end_slope;
  const char *input, *at, *picture;
  rcv_picture_format format;
  bool json, quiet;
} request;

/* The places that --at asks for. */
typedef struct probes {
  double *parameters;
  rcv_point *points;
  size_t count;
} probes;

static const char *const method_names[] = {"outline",       "spline",  "interpolate",
                                           "least-squares", "hermite", NULL};
static const char *const end_names[] = {"natural", "clamped", "not-a-knot", "periodic", NULL};
static const char *const spacing_names[] = {"chord", "uniform", "centripetal", NULL};

static bool parse_slope(const char *text, void *target) {
  double numbers[2];
  if (cli_read_numbers(&text, ',', numbers, 2) != 2 || *text) return false;
  *(slope *)target = (slope){{numbers[0], numbers[1]}, true};
  return true;
}

/* An option that would change nothing is a mistake worth hearing of. */
static cli_exit check_options(const request *r) {
  const rcv_curve_method method = r->fit.method;
  const bool is_spline = method == RCV_METHOD_SPLINE, is_clamped = r->ends == RCV_ENDS_CLAMPED;
  const struct {
    bool is_given, applies;
    const char *name, *needs;
  } rules[] = {
      {r->fit.tolerance > 0, method == RCV_METHOD_OUTLINE, "tolerance", "--method outline"},
      {r->degree != UINT32_MAX, is_spline || method == RCV_METHOD_LEAST_SQUARES, "degree",
       "--method spline or least-squares"},
      {r->ends != NOT_GIVEN, is_spline, "ends", "--method spline"},
      {r->spacing != NOT_GIVEN, method != RCV_METHOD_OUTLINE, "parameters",
       "another --method than outline"},
      {r->start_slope.is_given, is_spline && (is_clamped || r->degree == 2), "start-slope",
       "a spline with --degree 2 or --ends clamped"},
      {r->end_slope.is_given, is_clamped, "end-slope", "a spline with --ends clamped"},
  };
  for (size_t i = 0; i < sizeof rules / sizeof *rules; i++)
    if (rules[i].is_given && !rules[i].applies)
      return cli_fail(NULL, "--%s needs %s", rules[i].name, rules[i].needs);
  if (r->picture && strcmp(r->picture, "-") == 0 && (r->json || r->at))
    return cli_fail(NULL, "-o - leaves no room on standard output for --json or --at");
  return CLI_DONE;
}

static void settle_options(request *r) {
  if (r->degree != UINT32_MAX) r->fit.degree = r->degree;
  if (r->ends != NOT_GIVEN) r->fit.ends = (rcv_spline_ends)r->ends;
  if (r->spacing != NOT_GIVEN) r->fit.spacing = (rcv_spacing)r->spacing;
  if (r->start_slope.is_given) r->fit.start_slope = &r->start_slope.value;
  if (r->end_slope.is_given) r->fit.end_slope = &r->end_slope.value;
  r->table.expects_tangents = r->fit.method == RCV_METHOD_HERMITE;
}

static cli_exit read_probes(const char *text, probes *at) {
  if (!text) return CLI_DONE;
  at->count = cli_list_length(text);
  at->parameters = calloc(at->count, sizeof *at->parameters);
  at->points = calloc(at->count, sizeof *at->points);
  if (!at->parameters || !at->points) return cli_fail(NULL, "out of memory");
  const char *rest = text;
  if (cli_read_numbers(&rest, ',', at->parameters, at->count) == at->count && !*rest)
    return CLI_DONE;
  return cli_fail(NULL, "--at: expected numbers such as 0,0.5,1, not '%s'", text);
}

static cli_exit evaluate_probes(const rcv_curve_fit *fit, const probes *at) {
  const rcv_curve_fit_report *report = rcv_curve_fit_get_report(fit);
  rcv_error error;
  for (size_t i = 0; i < at->count; i++)
    if (rcv_curve_fit_evaluate(fit, at->parameters[i], &at->points[i], &error) != RCV_OK)
      return cli_fail(NULL, "--at %g: %s, which runs from %g to %g", at->parameters[i],
                      error.message, report->first_parameter, report->last_parameter);
  return CLI_DONE;
}

static void print_points(cli_json *json, const char *key, const rcv_point *points, size_t count) {
  cli_json_begin_array(json, key);
  for (size_t i = 0; i < count; i++) {
    cli_json_begin_array(json, NULL);
    cli_json_number(json, NULL, points[i].x);
    cli_json_number(json, NULL, points[i].y);
    cli_json_end_array(json);
  }
  cli_json_end_array(json);
}

static void print_json(const request *r, const rcv_curve_fit *fit, size_t point_count,
                       const cli_note_list *notes, const probes *at) {
  const rcv_curve_fit_report *report = rcv_curve_fit_get_report(fit);
  cli_json json = {0};
  cli_json_begin_object(&json, NULL);
  cli_json_text(&json, "method", method_names[r->fit.method]);
  cli_json_count(&json, "points", point_count);
  cli_json_bool(&json, "closed", report->closed);
  cli_json_count(&json, "segments", report->segment_count);
  cli_json_number(&json, "max_error", report->max_error);
  if (r->fit.method == RCV_METHOD_OUTLINE) {
    cli_json_number(&json, "tolerance", report->tolerance);
    cli_json_count(&json, "corners", report->corner_count);
  }
  cli_note_list_print_json(notes, &json);
  if (r->at) print_points(&json, "at", at->points, at->count);
  cli_json_begin_array(&json, "control_points");
  for (size_t i = 0, count; i < report->segment_count; i++) {
    const rcv_point *control = rcv_curve_fit_get_segment(fit, i, &count);
    print_points(&json, NULL, control, count);
  }
  cli_json_end_array(&json);
  cli_json_end_object(&json);
}

static void print_path(const rcv_output *output, const probes *at) {
  const rcv_output_part *path = rcv_output_get_part(output, 0);
  (void)fwrite(path->data, 1, path->size, stdout);
  for (size_t i = 0; i < at->count; i++) printf("%.15g %.15g\n", at->points[i].x, at->points[i].y);
}

static cli_exit save_picture(const request *r, const rcv_curve_fit *fit,
                             const rcv_point_rows *rows) {
  rcv_output *output;
  rcv_error error;
  if (rcv_curve_fit_draw(fit, rows, r->format, &output, &error) != RCV_OK)
    return cli_fail(cli_output_name(r->picture), "%s", error.message);
  const cli_exit status = cli_save(output, r->picture);
  if (status == CLI_DONE && !r->quiet) cli_print_notes(cli_output_name(r->picture), output);
  rcv_output_destroy(output);
  return status;
}

static void print_summary(const request *r, const rcv_curve_fit_report *report,
                          const rcv_point_rows *rows) {
  const char *name = cli_input_name(r->input);
  const bool is_clamped = r->fit.ends == RCV_ENDS_CLAMPED;
  if (r->fit.method == RCV_METHOD_SPLINE && !rows->tangents &&
      ((is_clamped && !r->fit.end_slope) ||
       ((is_clamped || r->fit.degree == 2) && !r->fit.start_slope)))
    cli_note(name, "a slope that was not given comes from the three points at its end");
  if (report->was_cut_short)
    cli_note(
        name,
        "the search for fewer curves stopped early; a tolerance above the points' noise helps");
  if (!r->json)
    cli_say(name, "%zu points, %zu segment%s, largest error %.3g", rows->count,
            report->segment_count, report->segment_count == 1 ? "" : "s", report->max_error);
}

/* The picture is saved only once nothing else can fail, and nothing is printed unless it is. */
static cli_exit report_fit(const request *r, const rcv_curve_fit *fit, const rcv_point_rows *rows,
                           const cli_note_list *notes, const probes *at) {
  if (evaluate_probes(fit, at) != CLI_DONE) return CLI_FAILED;
  const bool prints_path = !r->json && !(r->picture && strcmp(r->picture, "-") == 0);
  rcv_output *path = NULL;
  rcv_error error;
  if (prints_path && rcv_curve_fit_write_path(fit, &path, &error) != RCV_OK)
    return cli_fail(cli_input_name(r->input), "%s", error.message);
  const cli_exit status = r->picture ? save_picture(r, fit, rows) : CLI_DONE;
  if (status == CLI_DONE) {
    if (r->json) print_json(r, fit, rows->count, notes, at);
    if (prints_path) print_path(path, at);
    if (!r->quiet) print_summary(r, rcv_curve_fit_get_report(fit), rows);
  }
  rcv_output_destroy(path);
  return status;
}

static cli_exit fit_rows(const request *r, const rcv_point_table *table, const cli_note_list *notes,
                         const probes *at) {
  rcv_error error;
  rcv_point_rows rows = rcv_point_table_get_rows(table);
  if (r->spacing != NOT_GIVEN) rows.parameters = NULL;
  rcv_curve_fit *fit;
  const cli_exit status = rcv_curve_fit_create(&rows, &r->fit, &fit, &error) == RCV_OK
                              ? report_fit(r, fit, &rows, notes, at)
                              : cli_fail(cli_input_name(r->input), "%s", error.message);
  rcv_curve_fit_destroy(fit);
  return status;
}

/* The table's notes come first, since a row that was passed over may be why the fit fails. */
static cli_exit fit_table(const request *r, const probes *at) {
  rcv_point_table *table;
  rcv_error error;
  if (rcv_point_table_open(cli_input_path(r->input), &r->table, &table, &error) != RCV_OK)
    return cli_fail(cli_input_name(r->input), "%s", error.message);
  cli_note_list notes = {0};
  const rcv_note *note;
  for (size_t i = 0; (note = rcv_point_table_get_note(table, i)); i++) {
    if (!r->quiet) cli_print_note(cli_input_name(r->input), note);
    cli_note_list_copy(&notes, note, NULL);
  }
  const cli_exit status =
      notes.failed ? cli_fail(NULL, "out of memory") : fit_rows(r, table, &notes, at);
  cli_note_list_free(&notes);
  rcv_point_table_destroy(table);
  return status;
}

static cli_exit run(request *r) {
  if (check_options(r) != CLI_DONE) return CLI_FAILED;
  if (r->picture && (cli_picture_format(r->picture, &r->format) != CLI_DONE ||
                     cli_check_not_input(r->picture, r->input) != CLI_DONE))
    return CLI_FAILED;
  settle_options(r);
  probes at = {0};
  const cli_exit status = read_probes(r->at, &at) == CLI_DONE ? fit_table(r, &at) : CLI_FAILED;
  free(at.parameters);
  free(at.points);
  return status;
}

cli_exit cli_fit(int argc, char **argv) {
  request r = {.spacing = NOT_GIVEN, .ends = NOT_GIVEN, .degree = UINT32_MAX};
  rcv_curve_fit_options_init(&r.fit, sizeof r.fit);
  rcv_point_table_options_init(&r.table, sizeof r.table);
  const cli_type method = {.choices = method_names}, ends = {.choices = end_names};
  const cli_type spacing = {.choices = spacing_names};
  const cli_type pair = {.parse = parse_slope, .expected = "two numbers, such as 1,0"};
  const cli_option options[] = {
      {"method", 0, "NAME", &method, &r.fit.method,
       "outline (default), spline, interpolate, least-squares, hermite"},
      {"tolerance", 't', "N", &cli_positive, &r.fit.tolerance,
       "in the points' units (default 1/1000 of their extent)"},
      {"closed", 0, NULL, &cli_switch_on, &r.fit.closed, "return to the first point"},
      {"degree", 0, "N", &cli_index, &r.degree,
       "of a spline (1 to 3) or least squares (to 30); default 3"},
      {"ends", 0, "KIND", &ends, &r.ends, "natural (default), clamped, not-a-knot, periodic"},
      {"start-slope", 0, "DX,DY", &pair, &r.start_slope, "for degree 2 and clamped ends"},
      {"end-slope", 0, "DX,DY", &pair, &r.end_slope, "for clamped ends"},
      {"parameters", 0, "KIND", &spacing, &r.spacing,
       "chord (default without a t column), uniform, centripetal"},
      {"columns", 0, "NAMES", &cli_text, &r.table.columns, "such as t,x,y,dx,dy; - skips one"},
      {"at", 0, "T,...", &cli_text, &r.at, "also give the curve's points at these parameters"},
      {"output", 'o', "FILE", &cli_text, &r.picture,
       "draw points, curve and control polygon (.svg, .png, .pdf)"},
      {"json", 0, NULL, &cli_switch_on, &r.json, "print a report in place of the path"},
      {"quiet", 'q', NULL, &cli_switch_on, &r.quiet, "print no summary and no notes"},
      {0}};
  const cli_syntax syntax = {"POINTS [OPTION...]",
                             "Fits curves to a table of x and y, and prints them as an SVG path.",
                             options, 1, 1};
  cli_operands operands;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &operands, &status)) return status;
  r.input = operands.items[0];
  return run(&r);
}
