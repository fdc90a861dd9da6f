#include "diff/full.h"

#include "diff/aspects.h"

static void compare(rcv_sides *sides) {
  rcv_compare_characters(sides);
  if (rcv_sides_lose_tables(sides)) {
    rcv_findings_omit(sides->findings,
                      "the second font is not OpenType, and cannot hold line or vertical metrics, "
                      "variation sequences, substitutions or mark positions");
  } else {
    rcv_compare_line_metrics(sides);
    rcv_compare_vertical_metrics(sides);
  }
  rcv_compare_layout(sides);
}

rcv_status rcv_diff_aspects(rcv_diff *diff, bool has_given_tolerance, rcv_error *error) {
  rcv_findings *findings = &diff->findings;
  rcv_sides sides = {.findings = findings,
                     .tolerance = diff->report.tolerance,
                     .given_tolerance = has_given_tolerance ? diff->report.tolerance : 0};
  const rcv_status status =
      rcv_sides_start(&sides, diff->fonts, diff->glyphs.items, diff->glyphs.count, error);
  if (status == RCV_OK) compare(&sides);
  rcv_sides_stop(&sides);
  RCV_TRY(status);
  if (findings->out_of_memory) return RCV_FAIL_MEMORY(error);
  rcv_findings_sort(findings);
  diff->report.is_full = true;
  diff->report.is_cut_short = findings->is_cut_short;
  for (size_t i = 0; i < RCV_ASPECT_COUNT; i++)
    diff->report.aspects_differing += findings->counts[i] > 0;
  return RCV_OK;
}
