/* Opening a font, and what it tells about itself. */
#include "base/options.h"
#include "load/container/woff2.h"
#include "load/face.h"
#include "load/font_limits.h"
#include "spec/tags.h"

#include FT_CID_H
#include FT_FONT_FORMATS_H
#include FT_MODULE_H
#include <string.h>

static const rcv_font_options default_options = {.size = sizeof(rcv_font_options)};

/* FreeType keeps the bits above these for a named instance. */
enum { MAX_FACE_INDEX = 0xFFFF };

void rcv_font_options_init(rcv_font_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
}

const char *rcv_describe_freetype_error(FT_Error code) {
  switch (FT_ERROR_BASE(code)) {
  case FT_Err_Invalid_Outline: return "its outline is damaged";
  case FT_Err_Invalid_Composite: return "its components are damaged, or contain each other";
  case FT_Err_Invalid_Glyph_Index: return "it refers to a glyph that does not exist";
  case FT_Err_Too_Many_Hints: return "its instructions run past its end";
  case FT_Err_Table_Missing: return "a required table is missing";
  case FT_Err_Horiz_Header_Missing: return "table 'hhea' is missing";
  case FT_Err_Hmtx_Table_Missing: return "table 'hmtx' is missing";
  case FT_Err_Locations_Missing: return "table 'loca' is missing";
  case FT_Err_Unimplemented_Feature: return "it uses a feature that FreeType lacks";
  default: return "it is damaged or cut short";
  }
}

static rcv_status fail_face_index(uint32_t index, long count, rcv_error *error) {
  if (count <= 1)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no face %u: the file has only face 0",
                    index);
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no face %u: the file has faces 0 to %ld",
                  index, count - 1);
}

FT_Error rcv_font_new_face(const rcv_font *font, rcv_bytes file, uint32_t index, FT_Face *face) {
  /* Otherwise FreeType hides the outlines of a font that also has Apple's colour bitmaps. */
  FT_Parameter ignore_sbix = {FT_MAKE_TAG('i', 's', 'b', 'x'), NULL};
  const FT_Open_Args source = {.flags = FT_OPEN_MEMORY | FT_OPEN_PARAMS,
                               .memory_base = file.data,
                               .memory_size = (FT_Long)file.size,
                               .num_params = 1,
                               .params = &ignore_sbix};
  *face = NULL;
  return FT_Open_Face(font->library, &source, index, face);
}

/* FreeType does not say which table it could not read. */
static rcv_status explain_refusal(rcv_font *font, rcv_bytes file, uint32_t index, FT_Error code,
                                  rcv_error *error) {
  if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return RCV_FAIL_MEMORY(error);
  if (!rcv_has_font_signature(file))
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "not a font: expected TrueType, OpenType, CFF, Type 1, WOFF or WOFF2");
  font->unpacked = file;
  font->unpacked_face_index = index;
  RCV_TRY(rcv_font_list_tables(font, error));
  RCV_TRY(rcv_font_check_tables(font, error));
  const uint32_t tag = rcv_font_table(font, RCV_TAG_CFF2).size > 0 ? RCV_TAG_CFF2 : RCV_TAG_CFF;
  if (rcv_font_table(font, tag).size > 0) return rcv_fail_table(tag, "it cannot be read", error);
  return rcv_fail_freetype(error, "cannot read the font", code);
}

/* FreeType skips a module that it cannot start, which would make sound fonts look damaged. */
static rcv_status start_freetype(rcv_font *font, rcv_error *error) {
  static const char *const modules[] = {"truetype", "type1", "cff", "psaux", "psnames", "sfnt"};
  if (FT_Init_FreeType(&font->library) != 0) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < RCV_COUNT_OF(modules); i++)
    if (!FT_Get_Module(font->library, modules[i]))
      return RCV_FAIL(error, RCV_ERROR_MEMORY, "out of memory, or FreeType lacks its %s module",
                      modules[i]);
  return RCV_OK;
}

static rcv_status open_face(rcv_font *font, rcv_bytes file, uint32_t index, rcv_error *error) {
  RCV_TRY(start_freetype(font, error));
  FT_Error code = rcv_font_new_face(font, file, 0, &font->face);
  if (code != 0) return explain_refusal(font, file, 0, code, error);
  if (index > 0) {
    if (index >= font->face->num_faces || index > MAX_FACE_INDEX)
      return fail_face_index(index, font->face->num_faces, error);
    FT_Done_Face(font->face);
    code = rcv_font_new_face(font, file, index, &font->face);
    if (code != 0) return explain_refusal(font, file, index, code, error);
  }

  font->info.face_count = (uint32_t)font->face->num_faces;

  /* FreeType swaps its stream for the unpacked face, so that readers need not unpack it again. */
  const FT_StreamRec *stream = font->face->stream;
  const bool is_unpacked = FT_IS_SFNT(font->face) && stream->base && stream->base != file.data;
  font->unpacked = is_unpacked ? (rcv_bytes){stream->base, stream->size} : file;
  font->unpacked_face_index = is_unpacked ? 0 : index;
  return RCV_OK;
}

static rcv_status open_woff2_face(rcv_font *font, rcv_bytes file, uint32_t index,
                                  rcv_error *error) {
  uint32_t face_count;
  RCV_TRY(rcv_woff2_unpack(file, index, &font->from_woff2, &face_count, error));
  if (index >= face_count) return fail_face_index(index, face_count, error);
  RCV_TRY(open_face(font, (rcv_bytes){font->from_woff2.data, font->from_woff2.size}, 0, error));
  font->info.face_count = face_count;
  return RCV_OK;
}

/* A bare CID-keyed font may skip CIDs, which FreeType counts as glyphs. */
static long count_glyphs(const rcv_font *font) {
  FT_Bool has_cids = false;
  if (!FT_IS_SFNT(font->face)) FT_Get_CID_Is_Internally_CID_Keyed(font->face, &has_cids);
  if (!has_cids) return font->face->num_glyphs;
  FT_UInt count = 0, cid;
  while (count < font->face->num_glyphs &&
         FT_Get_CID_From_Glyph_Index(font->face, count, &cid) == 0)
    count++;
  return count;
}

static rcv_status identify(rcv_font *font, rcv_error *error) {
  FT_Face face = font->face;
  if (!FT_IS_SCALABLE(face))
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "the font has no outlines%s; use a TrueType, CFF or Type 1 version of it",
                    FT_HAS_FIXED_SIZES(face) ? ", only bitmaps" : "");
  const char *format = FT_Get_Font_Format(face);
  if (strcmp(format, "TrueType") == 0)
    font->info.kind = RCV_FONT_TRUETYPE;
  else if (strcmp(format, "CFF") == 0)
    font->info.kind = RCV_FONT_CFF;
  else if (strcmp(format, "Type 1") == 0)
    font->info.kind = RCV_FONT_TYPE1;
  else
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "%s fonts are not supported", format);

  const long glyph_count = count_glyphs(font);
  if (glyph_count < 1) return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the font has no glyphs");
  if (glyph_count > RCV_MAX_GLYPHS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has %ld glyphs, and the limit is %d",
                    glyph_count, RCV_MAX_GLYPHS);
  RCV_TRY(rcv_check_em(face->units_per_EM, error));
  font->info.glyph_count = (uint32_t)glyph_count;
  font->info.units_per_em = face->units_per_EM;
  return RCV_OK;
}

static void publish_metadata(rcv_font *font) {
  const rcv_font_metadata *metadata = &font->metadata;
  rcv_font_info *info = &font->info;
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

static rcv_status load(rcv_font *font, rcv_bytes file, const rcv_font_options *given,
                       rcv_error *error) {
  rcv_font_options options = default_options;
  RCV_TRY(rcv_options_accept(&options, sizeof options, given, error));
  RCV_TRY(rcv_check_container(file, error));
  RCV_TRY(rcv_is_woff2(file) ? open_woff2_face(font, file, options.face_index, error)
                             : open_face(font, file, options.face_index, error));
  RCV_TRY(rcv_font_list_tables(font, error));
  RCV_TRY(rcv_font_check_tables(font, error));
  RCV_TRY(rcv_font_uncover_outlines(font, error));
  RCV_TRY(identify(font, error));
  rcv_font_describe_container(font, file);
  RCV_TRY(rcv_font_check_cmap(font, error));
  RCV_TRY(rcv_font_list_contents(font, error));
  RCV_TRY(rcv_font_start_harfbuzz(font, error));
  RCV_TRY(rcv_font_read_charmap(font, error));
  RCV_TRY(
      rcv_name_table_open(&font->names, rcv_font_table(font, RCV_TAG_NAME), &font->notes, error));
  RCV_TRY(rcv_font_reserve_glyph_names(font, error));
  RCV_TRY(rcv_font_check_glyph_places(font, error));
  RCV_TRY(rcv_font_set_position(font, &options, error));
  RCV_TRY(rcv_font_swap_glyphs(font, error));
  if (font->info.axis_count > 0 && !options.instance && !options.variations)
    RCV_NOTE(&font->notes, RCV_NOTE_MADE_STATIC,
             "this is the default instance of a variable font; choose another with "
             "--instance or --variations");
  rcv_font_read_metadata(font);
  RCV_TRY(rcv_font_open_postscript(font, error));
  rcv_font_describe_instance(font);
  publish_metadata(font);
  return font->texts_failed || font->notes.failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

static rcv_status load_file(rcv_font *font, const char *path, const rcv_font_options *options,
                            rcv_error *error) {
  RCV_TRY(rcv_font_file_open(path, &font->file, error));
  RCV_TRY(load(font, font->file.bytes, options, error));
  return font->info.kind == RCV_FONT_TYPE1 ? rcv_font_read_afm_beside(font, path, error) : RCV_OK;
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

void rcv_font_destroy(rcv_font *font) {
  if (!font) return;
  rcv_glyph_reader_destroy(font->reader);
  hb_font_destroy(font->shaper);
  hb_font_destroy(font->harfbuzz);
  FT_Done_FreeType(font->library);
  rcv_glyph_names_destroy(font->glyph_names);
  for (size_t i = 0; i < font->texts.count; i++) free(font->texts.items[i]);
  free(font->texts.items);
  rcv_notes_free(&font->notes);
  free(font->tables.items);
  for (size_t i = 0; i < RCV_COUNT_OF(font->tags); i++) free(font->tags[i].items);
  rcv_charmap_free(&font->charmap);
  rcv_name_table_free(&font->names);
  rcv_postscript_font_free(&font->postscript);
  free(font->afm_kerning.items);
  free(font->afm_ligatures.steps.items);
  rcv_buffer_free(&font->afm_ligatures.gsub);
  rcv_variation_free(&font->variation);
  rcv_buffer_free(&font->from_woff2);
  rcv_buffer_free(&font->masked);
  rcv_font_file_close(&font->file);
  free(font);
}

const rcv_font_info *rcv_font_get_info(const rcv_font *font) { return &font->info; }

const rcv_font_metadata *rcv_font_get_metadata(const rcv_font *font) { return &font->metadata; }
