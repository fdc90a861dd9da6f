/* Opens a font: each of its parts in turn, and then those that depend on its position. */
#include "load/postscript/open.h"
#include "base/options.h"
#include "load/edits.h"
#include "load/font.h"
#include "load/glyphs/table_checks.h"
#include "load/names/face_charmap.h"
#include "load/names/metadata.h"
#include "load/notes.h"
#include "load/open_font.h"
#include "load/reopen.h"
#include "load/shaper.h"
#include "load/variation/instance_style.h"
#include "load/variation/move.h"
#include "load/variation/read.h"
#include "spec/tags.h"

#include <recurve/build.h>
#include <string.h>

static const rcv_font_options default_options = {.size = sizeof(rcv_font_options)};

void rcv_font_options_init(rcv_font_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
}

static rcv_status check_glyph_places(const rcv_font *font, rcv_error *error) {
  if (font->face.kind != RCV_FONT_TRUETYPE) return RCV_OK;
  const uint32_t glyph = rcv_find_misplaced_glyph(&font->face.tables, font->face.glyph_count);
  if (glyph == RCV_NO_GLYPH) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "glyph '%s': table 'loca' puts it outside table 'glyf'",
                  rcv_font_get_glyph_name(font, glyph));
}

/* The default instance does not depend on fvar, so damage to it bars only the other positions. */
static rcv_status read_variation(rcv_font *font, const rcv_font_options *options,
                                 rcv_error *error) {
  const rcv_status status = rcv_variation_read(&font->variation, &font->face, &font->names, error);
  if (status != RCV_ERROR_DAMAGED || font->face.kind == RCV_FONT_TYPE1 ||
      rcv_options_choose_position(options))
    return status;
  rcv_design_space_free(&font->variation.space);
  RCV_NOTE_TABLE(&font->notes, RCV_NOTE_DATA_LOST, RCV_TAG_FVAR,
                 "table 'fvar' is damaged, so the font was read as a static one");
  return RCV_OK;
}

/* Fills in the public info from the other parts. */
static void publish(rcv_font *font) {
  const rcv_font_metadata *metadata = &font->description.metadata;
  rcv_font_info *info = &font->description.info;
  info->kind = font->face.kind;
  info->container = font->face.container;
  info->face_count = font->face.face_count;
  info->glyph_count = font->face.glyph_count;
  info->units_per_em = font->face.units_per_em;
  info->axis_count = font->variation.space.axis_count;
  info->instance_count = font->variation.space.instance_count;
  info->version = metadata->version;
  info->copyright = metadata->copyright;
  info->license = metadata->license;
  info->character_count = (uint32_t)font->charmap.mappings.count;
  info->weight_class = metadata->weight_class;
  info->width_class = metadata->width_class;
  info->italic_angle = metadata->italic_angle;
  info->is_symbol = metadata->is_symbol;
  info->embedding_flags = metadata->embedding_flags;
  info->embedding_limit = rcv_embedding_limit(metadata->embedding_flags);
}

static void describe(rcv_font *font) {
  rcv_font_metadata *metadata = &font->description.metadata;
  rcv_names_forget(&font->names, font->lasting_text_count);
  font->names.failed = false;
  rcv_describe_face(&font->description, &font->face, font->harfbuzz, &font->names);
  metadata->is_symbol = font->charmap.is_symbol;
  if (rcv_font_is_renamed(font)) {
    font->description.info.family_name = font->edits.names.family;
    font->description.info.postscript_name = font->edits.names.postscript;
    metadata->full_name = font->edits.names.full;
  }
  if (font->variation.is_varied)
    rcv_describe_instance(&font->description, &font->variation, rcv_font_table(font, RCV_TAG_STAT),
                          &font->names, &font->position_notes);
  publish(font);
}

static void take_afm_heights(rcv_font *font) {
  font->description.metadata.cap_height = font->afm.cap_height;
  font->description.metadata.x_height = font->afm.x_height;
}

/* NULL options leave the font at its position. */
static rcv_status move(rcv_font *font, const rcv_font_options *options, rcv_error *error) {
  const rcv_variation *variation = &font->variation;
  rcv_font_edits *edits = &font->edits;
  const bool is_frozen = rcv_font_is_frozen(font);
  RCV_TRY(rcv_variation_move(&font->variation, &font->face,
                             is_frozen ? &edits->unfrozen_charmap : &font->charmap,
                             is_frozen ? &edits->unfrozen : NULL, options, error));
  if (options) font->is_position_chosen = options->instance || options->variations;
  rcv_font_destroy(edits->original);
  edits->original = NULL;
  rcv_glyph_reader_destroy(font->reader);
  font->reader = NULL;
  rcv_notes_free(&font->position_notes);
  font->position_notes = (rcv_notes){0};
  if (variation->space.axis_count > 0 && !font->is_position_chosen)
    RCV_NOTE(&font->position_notes, RCV_NOTE_MADE_STATIC,
             "this is the default instance of a variable font; choose another with "
             "--instance or --variations%s",
             font->face.kind == RCV_FONT_TYPE1 ? "" : ", or keep them all with --variable");
  if (font->face.kind == RCV_FONT_TYPE1)
    RCV_TRY(rcv_postscript_open_type1(&font->postscript, &font->face,
                                      variation->is_varied ? variation->coordinates : NULL,
                                      variation->space.axis_count, error));
  if (!font->postscript.cff.is_cff2) font->postscript.ids = edits->ids;
  RCV_TRY(rcv_font_move_harfbuzz(font, error));
  describe(font);
  if (font->face.kind == RCV_FONT_TYPE1) take_afm_heights(font);
  return font->names.failed || font->position_notes.failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

static rcv_status load(rcv_font *font, rcv_bytes file, const rcv_font_options *given,
                       rcv_error *error) {
  rcv_font_options options = default_options;
  RCV_TRY(rcv_options_accept(&options, sizeof options, given, error));
  const rcv_face *face = &font->face;
  RCV_TRY(rcv_face_open(&font->face, file, &options, &font->notes, error));
  RCV_TRY(rcv_contents_list(&font->contents, &face->tables, error));
  RCV_TRY(rcv_font_start_harfbuzz(font, error));
  RCV_TRY(rcv_charmap_from_face(&font->charmap, face, &font->notes, error));
  RCV_TRY(rcv_name_table_open(&font->names.table, rcv_face_table(face, RCV_TAG_NAME), &font->notes,
                              error));
  RCV_TRY(rcv_glyph_names_create((rcv_glyph_name_source){face, font->harfbuzz, &font->charmap},
                                 &font->glyph_names, error));
  RCV_TRY(check_glyph_places(font, error));
  RCV_TRY(read_variation(font, &options, error));
  font->lasting_text_count = font->names.texts.count;
  RCV_TRY(move(font, &options, error));
  if (face->kind == RCV_FONT_CFF) RCV_TRY(rcv_postscript_open_cff(&font->postscript, face, error));
  return font->notes.failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

static rcv_status read_afm_beside(rcv_font *font, const char *path, rcv_error *error) {
  const rcv_afm_font type1 = {.glyph_names = font->glyph_names,
                              .charmap = &font->charmap,
                              .standard_glyphs = &font->postscript.type1.standard_glyphs,
                              .units_per_em = font->face.units_per_em,
                              .is_fixed_pitch = font->description.metadata.is_fixed_pitch};
  RCV_TRY(rcv_afm_read_beside(&font->afm, &type1, path, &font->notes, error));
  take_afm_heights(font);
  return RCV_OK;
}

static rcv_status load_file(rcv_font *font, const char *path, const rcv_font_options *options,
                            rcv_error *error) {
  RCV_TRY(rcv_font_file_open(path, &font->file, error));
  font->path = strdup(path);
  if (!font->path) return RCV_FAIL_MEMORY(error);
  RCV_TRY(load(font, font->file.bytes, options, error));
  return font->face.kind == RCV_FONT_TYPE1 ? read_afm_beside(font, path, error) : RCV_OK;
}

static rcv_status finish_opening(rcv_font **font, rcv_status status) {
  if (status != RCV_OK) {
    rcv_font_destroy(*font);
    *font = NULL;
  }
  return status;
}

rcv_status rcv_font_open(const char *path, const rcv_font_options *options, rcv_font **font,
                         rcv_error *error) {
  *font = calloc(1, sizeof **font);
  if (!*font) return RCV_FAIL_MEMORY(error);
  return finish_opening(font, load_file(*font, path, options, error));
}

rcv_status rcv_font_open_memory(const void *data, size_t size, const rcv_font_options *options,
                                rcv_font **font, rcv_error *error) {
  *font = calloc(1, sizeof **font);
  if (!*font) return RCV_FAIL_MEMORY(error);
  return finish_opening(font, load(*font, (rcv_bytes){data, size}, options, error));
}

const char *rcv_font_get_file(const rcv_font *font, size_t index) {
  const char *const files[] = {font->path, font->afm.path};
  return index < RCV_COUNT_OF(files) ? files[index] : NULL;
}

rcv_status rcv_font_set_position(rcv_font *font, const rcv_font_options *given, rcv_error *error) {
  rcv_font_options options = default_options;
  RCV_TRY(rcv_options_accept(&options, sizeof options, given, error));
  return move(font, &options, error);
}

/* The instances get their names anew, and the position stays. */
static rcv_status reread_names(rcv_font *font, rcv_error *error) {
  rcv_variation *variation = &font->variation;
  rcv_notes repeated = {0};
  rcv_name_table_free(&font->names.table);
  font->names.table = (rcv_name_table){0};
  const rcv_status status =
      rcv_name_table_open(&font->names.table, rcv_font_table(font, RCV_TAG_NAME), &repeated, error);
  rcv_notes_free(&repeated);
  if (status != RCV_OK || variation->space.instance_count == 0) return status;
  const ptrdiff_t instance = variation->instance ? variation->instance - variation->instances : -1;
  rcv_variation fresh = {.is_varied = variation->is_varied};
  memcpy(fresh.coordinates, variation->coordinates, sizeof fresh.coordinates);
  rcv_variation_free(variation);
  *variation = fresh;
  RCV_TRY(rcv_variation_read(variation, &font->face, &font->names, error));
  if (instance >= 0) variation->instance = &variation->instances[instance];
  return RCV_OK;
}

rcv_status rcv_font_finish_edits(rcv_font *font, rcv_error *error) {
  font->edits.has_any = true;
  rcv_contents_free(&font->contents);
  font->contents = (rcv_contents){0};
  RCV_TRY(rcv_contents_list(&font->contents, &font->face.tables, error));
  hb_font_destroy(font->harfbuzz);
  font->harfbuzz = NULL;
  RCV_TRY(rcv_font_start_harfbuzz(font, error));
  if (rcv_font_is_renamed(font) || rcv_font_is_subset(font)) RCV_TRY(reread_names(font, error));
  if (font->postscript.cff.is_cff2) {
    rcv_postscript_font_free(&font->postscript);
    font->postscript = (rcv_postscript_font){0};
    RCV_TRY(rcv_postscript_open_cff(&font->postscript, &font->face, error));
  }
  if (font->names.failed || font->notes.failed) return RCV_FAIL_MEMORY(error);
  font->lasting_text_count = font->names.texts.count;
  return move(font, NULL, error);
}

rcv_status rcv_font_original(rcv_font *font, rcv_font **original, rcv_error *error) {
  const bool differs = rcv_font_is_subset(font) || rcv_font_is_frozen(font);
  if (differs && !font->edits.original) {
    double coordinates[RCV_MAX_AXES];
    rcv_font_options options = default_options;
    options.face_index = font->face.unpacked_index;
    for (uint32_t i = 0; font->variation.is_varied && i < font->variation.space.axis_count; i++) {
      coordinates[options.coordinate_count++] = font->variation.axes[i].value;
      options.coordinates = coordinates;
    }
    RCV_TRY(rcv_font_open_memory(font->face.unpacked.data, font->face.unpacked.size, &options,
                                 &font->edits.original, error));
  }
  *original = differs ? font->edits.original : font;
  return RCV_OK;
}

void rcv_font_destroy(rcv_font *font) {
  if (!font) return;
  rcv_font_destroy(font->edits.original);
  rcv_glyph_reader_destroy(font->reader);
  hb_font_destroy(font->shaper);
  hb_font_destroy(font->harfbuzz);
  rcv_notes_free(&font->position_notes);
  rcv_variation_free(&font->variation);
  rcv_notes_free(&font->notes);
  rcv_afm_free(&font->afm);
  rcv_postscript_font_free(&font->postscript);
  rcv_glyph_names_destroy(font->glyph_names);
  rcv_names_free(&font->names);
  rcv_charmap_free(&font->charmap);
  rcv_contents_free(&font->contents);
  rcv_font_edits_free(&font->edits);
  rcv_face_close(&font->face);
  rcv_font_file_close(&font->file);
  free(font->path);
  free(font);
}
