#include "convert/draft.h"

#include "convert/kept_glyphs.h"
#include "load/face.h"
#include "spec/tags.h"
#include "write/formats.h"

static rcv_status check_options(const rcv_convert_options *options, rcv_error *error) {
  if (!rcv_find_format(options->format))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no format %d", (int)options->format);
  if ((unsigned)options->outlines > RCV_CURVES_QUADRATIC)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no kind of curves %d",
                    (int)options->outlines);
  if (!rcv_format_holds_curves(options->format, options->outlines))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "%s cannot hold %s outlines",
                    rcv_format_get_info(options->format)->description,
                    options->outlines == RCV_CURVES_CUBIC ? "cubic" : "quadratic");
  if ((unsigned)options->fit > RCV_FIT_EXACT)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no fit %d", (int)options->fit);
  if (!isfinite(options->tolerance) || options->tolerance < 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the tolerance must be a positive number, or 0 for the default");
  return RCV_OK;
}

/* Only a CID-keyed font holds several Private DICTs, and it has no glyph names and no encoding.
 * Without a cmap beside it, only those tell its characters. */
static bool may_be_cid_keyed(const rcv_draft *draft) {
  if (draft->options->cid) return true;
  const bool needs_names =
      !draft->format->is_sfnt && rcv_font_get_info(draft->source)->character_count > 0;
  return draft->format->holds_cff && !draft->options->encoding && !needs_names &&
         rcv_font_is_keyed_by_number(draft->source);
}

static rcv_status check_variable(const rcv_font *font, const rcv_format_row *format,
                                 rcv_error *error) {
  if (!format->holds_masters)
    return RCV_FAIL(
        error, RCV_ERROR_ARGUMENT,
        "%s cannot hold a variable font; choose another format, or leave out --variable",
        format->info.description);
  if (format->info.has_master_folders && rcv_font_get_info(font)->axis_count == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the font is not variable, so it has no designspace; write a .ufo instead");
  return rcv_check_can_stay_variable(font, error);
}

/* A CFF2 source needs new charstrings only if the options ask for a change to them. */
static bool can_copy_outlines(const rcv_font *font, const rcv_format_row *format,
                              const rcv_convert_options *options) {
  if (format->degree == 2) return rcv_can_keep_points(font, options);
  return format->holds_cff && options->variable && options->hints && options->subroutines &&
         options->fit != RCV_FIT_FEWEST && rcv_font_get_info(font)->kind != RCV_FONT_TRUETYPE &&
         rcv_font_table(font, RCV_TAG_CFF2).size > 0;
}

rcv_status rcv_draft_start(rcv_draft *draft, rcv_font *font, const rcv_convert_options *options,
                           rcv_error *error) {
  RCV_TRY(check_options(options, error));
  if (rcv_font_get_info(font)->kind == RCV_FONT_BITMAP)
    return rcv_fail_without_outlines(true, error);
  const rcv_format_row *format =
      rcv_row_for_curves(rcv_find_format(options->format), options->outlines);
  if (options->cid && (!format->holds_cff || options->variable || options->encoding))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "--cid needs a static font with CFF outlines, and takes no --encoding");
  if (options->variable) RCV_TRY(check_variable(font, format, error));
  const rcv_font_info *info = rcv_font_get_info(font);
  const uint32_t em = format->units_per_em ? format->units_per_em : info->units_per_em;
  *draft = (rcv_draft){.source = font,
                       .options = options,
                       .format = format,
                       .glyph_count = info->glyph_count,
                       .units_per_em = em,
                       .scale = (double)em / info->units_per_em,
                       .copies_outlines = can_copy_outlines(font, format, options)};
  return RCV_OK;
}

static rcv_status plan_components(rcv_font *font, rcv_shape_settings *settings,
                                  rcv_component_plan *plan, rcv_error *error) {
  const rcv_component_settings wanted = {.scale = settings->scale,
                                         .refit = settings->refit,
                                         .remove_overlaps = settings->remove_overlaps,
                                         .stays_variable = settings->stays_variable};
  settings->components = plan;
  return rcv_component_plan_make(plan, font, &wanted, error);
}

static rcv_status draw_glyphs(rcv_draft *draft, const rcv_glyph_origin *origins,
                              rcv_hint_sets *hint_sets, rcv_glyph_set *glyphs, rcv_error *error) {
  const rcv_convert_options *options = draft->options;
  if (options->hints && draft->format->hinting != RCV_HINTING_NONE && !draft->copies_outlines) {
    RCV_TRY(options->variable ? rcv_hint_sets_derive_varied(hint_sets, draft->source, error)
                              : rcv_hint_sets_choose(hint_sets, draft->source, draft->units_per_em,
                                                     may_be_cid_keyed(draft), error));
    if (options->cid) RCV_TRY(rcv_hint_sets_part_ideographs(hint_sets, draft->source, error));
    draft->hint_sets = hint_sets;
    draft->hints = hint_sets->list.items;
  }
  rcv_shape_settings settings = {
      .scale = draft->scale,
      .refit = {.fit = draft->copies_outlines ? RCV_FIT_EXACT : options->fit,
                .tolerance = rcv_draft_tolerance(draft),
                .is_quadratic = draft->format->degree == 2},
      .remove_overlaps = options->remove_overlaps,
      .keeps_hints = draft->hints && draft->format->hinting == RCV_HINTING_OF_GLYPHS,
      .stays_variable = options->variable,
      .is_copied = draft->copies_outlines,
      .joins_components = draft->format->degree == 3,
      .origins = origins};
  if (options->keep_components && draft->format->holds_components)
    RCV_TRY(plan_components(draft->source, &settings, &glyphs->components, error));
  RCV_TRY(rcv_glyph_set_build(glyphs, draft, &settings, error));
  if (draft->copies_outlines) glyphs->report.error_bound = glyphs->report.whole_space_bound = 0;
  return RCV_OK;
}

rcv_status rcv_draft_add_glyphs(rcv_draft *draft, const rcv_glyph_origin *origins,
                                rcv_hint_sets *hint_sets, rcv_glyph_set *glyphs, rcv_error *error) {
  RCV_TRY(rcv_draft_keeps_points(draft) ? rcv_glyph_set_keep(glyphs, draft, error)
                                        : draw_glyphs(draft, origins, hint_sets, glyphs, error));
  draft->glyphs = glyphs->encoded;
  draft->bounds = glyphs->bounds;
  return RCV_OK;
}

/* This and the next compare all that rcv_draft_add_glyphs and the encoders read of a draft. */
static bool formats_agree(const rcv_format_row *a, const rcv_format_row *b) {
  return a->encode_glyph == b->encode_glyph && a->degree == b->degree && a->hinting == b->hinting &&
         a->holds_components == b->holds_components;
}

static bool drafts_agree(const rcv_draft *first, const rcv_draft *second) {
  const rcv_convert_options *a = first->options, *b = second->options;
  return formats_agree(first->format, second->format) &&
         first->units_per_em == second->units_per_em &&
         first->copies_outlines == second->copies_outlines &&
         may_be_cid_keyed(first) == may_be_cid_keyed(second) && a->fit == b->fit &&
         a->tolerance == b->tolerance && a->remove_overlaps == b->remove_overlaps &&
         a->hints == b->hints && a->variable == b->variable && a->cid == b->cid &&
         a->keep_components == b->keep_components;
}

/* OpenType raises these to 0, and bare CFF keeps them. */
static bool had_negative_advance(const rcv_draft *draft, const rcv_glyph_set *glyphs) {
  for (uint32_t id = 0; id < draft->glyph_count; id++)
    if (rcv_round(glyphs->encoded[id].advance) < 0) return true;
  return glyphs->advances_raised.count > 0;
}

bool rcv_draft_share_glyphs(rcv_draft *draft, const rcv_draft *other, const rcv_glyph_set *glyphs) {
  if (!drafts_agree(draft, other) ||
      (draft->format->is_sfnt != other->format->is_sfnt && had_negative_advance(other, glyphs)))
    return false;
  draft->hint_sets = other->hint_sets;
  draft->hints = other->hints;
  draft->glyphs = other->glyphs;
  draft->bounds = other->bounds;
  return true;
}
