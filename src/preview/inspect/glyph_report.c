/* An inspection as numbers. */
#include <recurve/inspect.h>

#include "base/options.h"
#include "preview/inspect/inspection.h"

typedef struct owned_report {
  rcv_glyph_report report; /* first, so that the caller's pointer leads to the whole */
  rcv_inspection inspection;
} owned_report;

rcv_status rcv_glyph_report_create(rcv_font *font, uint32_t glyph,
                                   const rcv_inspect_options *options, rcv_glyph_report **report,
                                   rcv_error *error) {
  *report = NULL;
  rcv_inspect_options chosen;
  rcv_inspect_options_init(&chosen, sizeof chosen);
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  if (chosen.variable)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "a glyph's report is of one position, not of all masters");
  chosen.show_hints = chosen.outlines != RCV_CURVES_QUADRATIC;
  owned_report *owned = calloc(1, sizeof *owned);
  if (!owned) return RCV_FAIL_MEMORY(error);
  const rcv_inspection *inspection = &owned->inspection;
  const rcv_status status = rcv_inspection_make(font, glyph, &chosen, &owned->inspection, error);
  if (status != RCV_OK) {
    rcv_glyph_report_destroy(&owned->report);
    return status;
  }
  owned->report = (rcv_glyph_report){.source = &inspection->source,
                                     .refit = &inspection->shape->fitted,
                                     .advance = inspection->shape->advance,
                                     .tolerance = inspection->tolerance,
                                     .error = inspection->gap.distance,
                                     .hints = inspection->hints,
                                     .hint_count = inspection->hint_count};
  *report = &owned->report;
  return RCV_OK;
}

void rcv_glyph_report_destroy(rcv_glyph_report *report) {
  if (!report) return;
  rcv_inspection_free(&((owned_report *)report)->inspection);
  free(report);
}
