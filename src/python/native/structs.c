#include "python/native/structs.h"

/* clang-format off */

/* The body of a bind_namer. */
#define RETURN_NAME(...)                                                                           \
  static const char *const names[] = {__VA_ARGS__};                                                \
  return value < sizeof names / sizeof *names ? names[value] : NULL

static const char *format_name(uint32_t value) {
  const rcv_format_info *info = rcv_format_get_info((rcv_format)value);
  return info ? info->name : NULL;
}

static const char *note_code_name(uint32_t value) {
  return rcv_note_code_name((rcv_note_code)value);
}

static const char *aspect_name(uint32_t value) { return rcv_aspect_name((rcv_aspect)value); }

static const char *fit_name(uint32_t value) {
  RETURN_NAME([RCV_FIT_STANDARD] = "standard", [RCV_FIT_FEWEST] = "fewest",
              [RCV_FIT_EXACT] = "exact");
}

static const char *curve_kind_name(uint32_t value) {
  RETURN_NAME([RCV_CURVES_DEFAULT] = "default", [RCV_CURVES_CUBIC] = "cubic",
              [RCV_CURVES_QUADRATIC] = "quadratic");
}

static const char *picture_format_name(uint32_t value) {
  RETURN_NAME([RCV_PICTURE_PNG] = "png", [RCV_PICTURE_SVG] = "svg", [RCV_PICTURE_PDF] = "pdf");
}

static const char *text_align_name(uint32_t value) {
  RETURN_NAME([RCV_TEXT_ALIGN_START] = "start", [RCV_TEXT_ALIGN_END] = "end",
              [RCV_TEXT_ALIGN_LEFT] = "left", [RCV_TEXT_ALIGN_CENTER] = "center",
              [RCV_TEXT_ALIGN_RIGHT] = "right", [RCV_TEXT_ALIGN_JUSTIFY] = "justify");
}

static const char *paper_name(uint32_t value) {
  RETURN_NAME([RCV_PAPER_A4] = "a4", [RCV_PAPER_LETTER] = "letter");
}

static const char *part_role_name(uint32_t value) {
  RETURN_NAME([RCV_PART_MAIN] = "main", [RCV_PART_COMPANION] = "companion",
              [RCV_PART_MEMBER] = "member", [RCV_PART_SIBLING_MEMBER] = "sibling_member",
              [RCV_PART_TREE_FILE] = "tree_file");
}

static const char *pairing_name(uint32_t value) {
  RETURN_NAME([RCV_PAIRED_BY_NAME] = "name", [RCV_PAIRED_BY_CODE_POINT] = "code_point",
              [RCV_PAIRED_BY_ID] = "id", [RCV_ONLY_IN_FIRST] = "only_in_first",
              [RCV_ONLY_IN_SECOND] = "only_in_second");
}

const char *bind_overlap_result_name(uint32_t value) {
  RETURN_NAME([RCV_OVERLAP_NONE] = "none", [RCV_OVERLAP_REMOVED] = "removed",
              [RCV_OVERLAP_KEPT] = "kept");
}

#define BIND_STRUCT rcv_font_options
const bind_field bind_font_options[] = {
  BIND_FIELD(face_index), BIND_FIELD(variations), BIND_FIELD(instance),
  BIND_LIST(coordinates, coordinate_count), BIND_FIELD(allow_bitmaps), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_convert_options
const bind_field bind_convert_options[] = {
  BIND_CHOICE(format, format_name), BIND_CHOICE(fit, fit_name), BIND_FIELD(tolerance),
  BIND_FIELD(remove_overlaps), BIND_FIELD(hints), BIND_FIELD(subroutines), BIND_FIELD(all_kerning),
  BIND_FIELD(encoding), BIND_FIELD(jobs), BIND_FIELD(strict), BIND_FIELD(variable),
  BIND_FIELD(keep_components), BIND_FIELD(cid), BIND_FIELD(quick_compression),
  BIND_FIELD(file_stem), BIND_CHOICE(outlines, curve_kind_name), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_tailor_options
const bind_field bind_tailor_options[] = {
  BIND_FIELD(unicodes), BIND_FIELD(text), BIND_FIELD(glyphs), BIND_FIELD(freeze),
  BIND_FIELD(family), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_save_options
const bind_field bind_save_options[] = {BIND_FIELD(force), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_refit_options
const bind_field bind_refit_options[] = {
  BIND_CHOICE(fit, fit_name), BIND_FIELD(tolerance), BIND_CHOICE(outlines, curve_kind_name), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_render_options
const bind_field bind_render_options[] = {
  BIND_CHOICE(format, picture_format_name), BIND_FIELD(font_size), BIND_FIELD(stretch),
  BIND_ARRAY(margin), BIND_FIELD(line_space), BIND_FIELD(foreground), BIND_FIELD(background),
  BIND_FIELD(ink), BIND_FIELD(glyphs), BIND_FIELD(features), BIND_FIELD(direction),
  BIND_FIELD(script), BIND_FIELD(language), BIND_LIST(waterfall, waterfall_count),
  BIND_FIELD(palette), BIND_FIELD(width), BIND_CHOICE(align, text_align_name), BIND_FIELD(zoom),
  BIND_FIELD(hinting), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_proof_options
const bind_field bind_proof_options[] = {
  BIND_FIELD(text), BIND_UNCOUNTED_LIST(labels), BIND_CHOICE(paper, paper_name),
  BIND_FIELD(palette), BIND_FIELD(separate), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_diff_options
const bind_field bind_diff_options[] = {
  BIND_FIELD(tolerance), BIND_FIELD(jobs), BIND_FIELD(full), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_diff_picture_options
const bind_field bind_diff_picture_options[] = {
  BIND_CHOICE(format, picture_format_name), BIND_FIELD(glyph_count), BIND_ARRAY(labels), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_convert_report
const bind_field bind_convert_report[] = {
  BIND_FIELD(glyph_count), BIND_FIELD(units_per_em), BIND_FIELD(source_lines),
  BIND_FIELD(source_quadratics), BIND_FIELD(source_cubics), BIND_FIELD(lines), BIND_FIELD(cubics),
  BIND_FIELD(tolerance), BIND_FIELD(error_bound), BIND_FIELD(error_bound_glyph),
  BIND_FIELD(overlaps_removed), BIND_FIELD(overlaps_kept), BIND_FIELD(whole_space_bound),
  BIND_FIELD(whole_space_bound_glyph), BIND_FIELD(quadratics), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_note
const bind_field bind_note[] = {
  BIND_CHOICE(code, note_code_name), BIND_FIELD(is_warning), BIND_FIELD(text), BIND_FIELD(glyph),
  BIND_FIELD(table), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_output_part
const bind_field bind_output_part[] = {BIND_CHOICE(role, part_role_name), BIND_FIELD(name), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_diff_report
const bind_field bind_diff_report[] = {
  BIND_FIELD(units_per_em), BIND_FIELD(tolerance), BIND_FIELD(largest_distance), BIND_FIELD(paired),
  BIND_ARRAY(only_in), BIND_FIELD(outlines_differing), BIND_FIELD(fills_differing),
  BIND_FIELD(advances_differing), BIND_FIELD(glyphs_differing), BIND_FIELD(aspects_differing),
  BIND_FIELD(is_full), BIND_FIELD(is_cut_short), BIND_FIELD(position_count),
  BIND_FIELD(positions_differing), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_glyph_diff
const bind_field bind_glyph_diff[] = {
  BIND_CHOICE(pairing, pairing_name), BIND_ARRAY(glyphs), BIND_ARRAY(advances),
  BIND_FIELD(distance), BIND_ARRAY(places), BIND_FIELD(fill_place), BIND_FIELD(outline_differs),
  BIND_FIELD(fill_differs), BIND_FIELD(advance_differs), BIND_FIELD(differs), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_finding
const bind_field bind_finding[] = {
  BIND_CHOICE(aspect, aspect_name), BIND_FIELD(subject), BIND_ARRAY(values), BIND_FIELD(script_tag),
  BIND_FIELD(language_tag), BIND_FIELD(feature_tag), BIND_FIELD(text), BIND_FIELD(features),
  BIND_FIELD(language), BIND_FIELD(is_vertical), {0}};
#undef BIND_STRUCT

#define BIND_STRUCT rcv_position_diff
const bind_field bind_position_diff[] = {
  BIND_FIELD(variations), BIND_FIELD(largest_difference), BIND_FIELD(glyph),
  BIND_FIELD(glyphs_differing), BIND_FIELD(aspects_differing), {0}};
#undef BIND_STRUCT

/* clang-format on */
