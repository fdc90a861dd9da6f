#include "cli/diff_report.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "cli/diff_findings.h"

static const char *const SIDES[] = {"first", "second"};
static const double STEPS_PER_UNIT = 1e6; /* finer digits in a length are noise */
enum { FEWEST_PLACES = 3, MAX_PLACES = 9 };

static bool has_side(const rcv_glyph_diff *glyph, size_t side) {
  return glyph->pairing != (side == 0 ? RCV_ONLY_IN_SECOND : RCV_ONLY_IN_FIRST);
}

static const char *name_of(const cli_font_pair *pair, const rcv_glyph_diff *glyph) {
  const size_t side = has_side(glyph, 0) ? 0 : 1;
  return rcv_font_get_glyph_name(pair->fonts[side], glyph->glyphs[side]);
}

/* ---- Text ---- */

/* Enough decimals to tell a distance from the tolerance. */
static int places_for(const rcv_diff_report *report) {
  return (int)fmin(MAX_PLACES, FEWEST_PLACES + fmax(0, -ceil(log10(report->tolerance))));
}

static void print_pair(const char *name, int name_width, const rcv_glyph_diff *glyph, int places) {
  printf("%-*s  ", name_width, name);
  if (isinf(glyph->distance))
    printf("blank in one font");
  else
    printf("distance %.*f", places, glyph->distance);
  if (glyph->distance > 0 && !isinf(glyph->distance))
    printf(" at (%ld, %ld)", lround(glyph->places[0].x), lround(glyph->places[0].y));
  if (glyph->fill_differs && !glyph->outline_differs) printf(", fill differs");
  if (glyph->advances[0] != glyph->advances[1])
    printf(", advance %g against %g", glyph->advances[0], glyph->advances[1]);
  putchar('\n');
}

static void print_missing(const cli_font_pair *pair, const rcv_diff *diff, size_t side,
                          uint32_t most) {
  const uint32_t count = rcv_diff_get_report(diff)->only_in[side];
  if (count == 0) return;
  printf("only in the %s font:", SIDES[side]);
  uint32_t printed = 0;
  const rcv_glyph_diff *glyph;
  for (size_t i = 0; printed < most && (glyph = rcv_diff_get_glyph(diff, i)); i++) {
    if (has_side(glyph, 1 - side)) continue;
    printf(" %s", name_of(pair, glyph));
    printed++;
  }
  if (printed < count) printf(" and %u more", count - printed);
  putchar('\n');
}

static const char *position_name(const rcv_position_diff *position) {
  return *position->variations ? position->variations : "the default";
}

static void print_positions(const cli_font_pair *pair, const rcv_diff *diff, uint32_t max_count) {
  const rcv_diff_report *report = rcv_diff_get_report(diff);
  const rcv_position_diff *position;
  for (size_t i = 0; i < max_count && (position = rcv_diff_get_position(diff, i)); i++) {
    printf("at ");
    cli_diff_print_text(position_name(position));
    printf(": %u differing", position->glyphs_differing);
    if (position->aspects_differing > 0) printf(", and other differences");
    if (position->glyph != RCV_NO_GLYPH)
      printf(", largest difference %.*f (%s)", places_for(report), position->largest_difference,
             rcv_font_get_glyph_name(pair->fonts[0], position->glyph));
    putchar('\n');
  }
  if (report->position_count > 0) putchar('\n');
}

void cli_diff_print_worst(const cli_font_pair *pair, const rcv_diff *diff, uint32_t most) {
  print_positions(pair, diff, most);
  const bool agree = rcv_diff_get_report(diff)->glyphs_differing == 0;
  size_t count = 0, name_width = 0;
  for (const rcv_glyph_diff *glyph; count < most && (glyph = rcv_diff_get_glyph(diff, count));
       count++) {
    const bool is_inexact = glyph->distance > 0 || glyph->advances[0] != glyph->advances[1];
    if (!has_side(glyph, 0) || !has_side(glyph, 1) || !(agree ? is_inexact : glyph->differs)) break;
    const size_t width = strlen(name_of(pair, glyph));
    if (width > name_width) name_width = width;
  }
  for (size_t i = 0; i < count; i++) {
    const rcv_glyph_diff *glyph = rcv_diff_get_glyph(diff, i);
    print_pair(name_of(pair, glyph), (int)name_width, glyph, places_for(rcv_diff_get_report(diff)));
  }
  for (size_t side = 0; side < 2; side++) print_missing(pair, diff, side, most);
  cli_diff_print_findings(diff, most);
}

bool cli_diff_differs(const rcv_diff *diff) {
  const rcv_diff_report *report = rcv_diff_get_report(diff);
  return report->glyphs_differing > 0 || report->aspects_differing > 0;
}

void cli_diff_print_summary(const rcv_diff *diff) {
  const rcv_diff_report *report = rcv_diff_get_report(diff);
  const uint32_t missing = report->only_in[0] + report->only_in[1];
  (void)fflush(stdout);
  if (report->position_count > 0)
    (void)fprintf(stderr,
                  "%u of %u positions differ; at the worst, %s: ", report->positions_differing,
                  report->position_count, position_name(rcv_diff_get_position(diff, 0)));
  if (report->glyphs_differing == 0)
    (void)fprintf(stderr, "no difference in %u glyphs", report->paired);
  else
    (void)fprintf(stderr, "%u of %u glyphs differ%s (outline %u, fill %u, advance %u, missing %u)",
                  report->glyphs_differing, report->paired + missing,
                  report->glyphs_differing == 1 ? "s" : "", report->outlines_differing,
                  report->fills_differing, report->advances_differing, missing);
  if (isfinite(report->largest_distance))
    (void)fprintf(stderr, "; largest distance %.*f", places_for(report), report->largest_distance);
  (void)fprintf(stderr, "; tolerance %g of %u units to the em\n", report->tolerance,
                report->units_per_em);
  if (report->is_full) cli_diff_print_aspects(diff);
}

/* ---- JSON ---- */

static void write_length(cli_json *json, const char *key, double length) {
  cli_json_number(json, key, round(length * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0.0);
}

static void write_point(cli_json *json, const char *key, rcv_point point, bool exists) {
  if (!exists) {
    cli_json_text(json, key, NULL);
    return;
  }
  cli_json_begin_array(json, key);
  write_length(json, NULL, point.x);
  write_length(json, NULL, point.y);
  cli_json_end_array(json);
}

static void write_side(cli_json *json, const rcv_font *font, const rcv_glyph_diff *glyph,
                       size_t side) {
  if (!has_side(glyph, side)) {
    cli_json_text(json, SIDES[side], NULL);
    return;
  }
  cli_json_begin_object(json, SIDES[side]);
  cli_json_count(json, "id", glyph->glyphs[side]);
  cli_json_text(json, "name", rcv_font_get_glyph_name(font, glyph->glyphs[side]));
  write_length(json, "advance", glyph->advances[side]);
  write_point(json, "place", glyph->places[side], glyph->distance > 0 && !isinf(glyph->distance));
  cli_json_end_object(json);
}

static void write_glyph(cli_json *json, const cli_font_pair *pair, const rcv_glyph_diff *glyph) {
  static const char *const rules[] = {[RCV_PAIRED_BY_NAME] = "name",
                                      [RCV_PAIRED_BY_CODE_POINT] = "code_point",
                                      [RCV_PAIRED_BY_ID] = "id"};
  const bool is_pair = has_side(glyph, 0) && has_side(glyph, 1);
  cli_json_begin_object(json, NULL);
  cli_json_text(json, "name", name_of(pair, glyph));
  cli_json_bool(json, "differs", glyph->differs);
  cli_json_text(json, "paired_by", is_pair ? rules[glyph->pairing] : NULL);
  write_length(json, "distance", is_pair ? glyph->distance : NAN);
  cli_json_bool(json, "outline_differs", glyph->outline_differs);
  cli_json_bool(json, "fill_differs", glyph->fill_differs);
  cli_json_bool(json, "advance_differs", glyph->advance_differs);
  write_point(json, "fill_place", glyph->fill_place, glyph->fill_differs);
  for (size_t side = 0; side < 2; side++) write_side(json, pair->fonts[side], glyph, side);
  cli_json_end_object(json);
}

static void write_positions(cli_json *json, const cli_font_pair *pair, const rcv_diff *diff) {
  cli_json_text(json, "worst_position", rcv_diff_get_position(diff, 0)->variations);
  cli_json_count(json, "positions_differing", rcv_diff_get_report(diff)->positions_differing);
  cli_json_begin_array(json, "positions");
  const rcv_position_diff *position;
  for (size_t i = 0; (position = rcv_diff_get_position(diff, i)); i++) {
    cli_json_begin_object(json, NULL);
    cli_json_text(json, "variations", position->variations);
    write_length(json, "largest_difference", position->largest_difference);
    cli_json_text(json, "glyph",
                  position->glyph == RCV_NO_GLYPH
                      ? NULL
                      : rcv_font_get_glyph_name(pair->fonts[0], position->glyph));
    cli_json_count(json, "glyphs_differing", position->glyphs_differing);
    cli_json_count(json, "aspects_differing", position->aspects_differing);
    cli_json_end_object(json);
  }
  cli_json_end_array(json);
}

void cli_diff_write_json(cli_json *json, const cli_font_pair *pair, const rcv_diff *diff) {
  const rcv_diff_report *report = rcv_diff_get_report(diff);
  cli_json_begin_object(json, NULL);
  for (size_t side = 0; side < 2; side++) {
    const rcv_font_info *info = rcv_font_get_info(pair->fonts[side]);
    cli_json_begin_object(json, SIDES[side]);
    cli_json_text(json, "file", pair->paths[side]);
    cli_json_count(json, "glyph_count", info->glyph_count);
    cli_json_count(json, "units_per_em", info->units_per_em);
    cli_json_end_object(json);
  }
  cli_json_bool(json, "differs", cli_diff_differs(diff));
  cli_json_number(json, "tolerance", report->tolerance);
  write_length(json, "largest_distance", report->largest_distance);
  cli_json_count(json, "paired", report->paired);
  cli_json_count(json, "only_in_first", report->only_in[0]);
  cli_json_count(json, "only_in_second", report->only_in[1]);
  cli_json_count(json, "outlines_differing", report->outlines_differing);
  cli_json_count(json, "fills_differing", report->fills_differing);
  cli_json_count(json, "advances_differing", report->advances_differing);
  cli_json_count(json, "glyphs_differing", report->glyphs_differing);
  if (report->position_count > 0) write_positions(json, pair, diff);
  if (report->is_full) cli_diff_write_findings(json, diff);
  cli_json_begin_array(json, "glyphs");
  const rcv_glyph_diff *glyph;
  for (size_t i = 0; (glyph = rcv_diff_get_glyph(diff, i)); i++) write_glyph(json, pair, glyph);
  cli_json_end_array(json);
  cli_json_end_object(json);
}
