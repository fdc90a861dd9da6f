#include "load/face.h"

#include "load/container/container.h"
#include "load/container/editable_source.h"
#include "load/container/woff2.h"
#include "load/font_limits.h"
#include "load/glyphs/table_checks.h"
#include "load/postscript/cff_font.h"
#include "spec/tags.h"

#include FT_CID_H
#include FT_FONT_FORMATS_H
#include FT_MODULE_H
#include FT_TRUETYPE_TABLES_H
#include <string.h>

/* FreeType keeps the bits above these for a named instance. */
enum { MAX_FACE_INDEX = 0xFFFF };
enum { CMAP_NUM_TABLES = 2 };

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

static FT_Error new_face(const rcv_face *face, rcv_bytes file, uint32_t index, FT_Face *freetype) {
  /* Otherwise FreeType hides the outlines of a font that also has Apple's colour bitmaps. */
  FT_Parameter ignore_sbix = {FT_MAKE_TAG('i', 's', 'b', 'x'), NULL};
  const FT_Open_Args source = {.flags = FT_OPEN_MEMORY | FT_OPEN_PARAMS,
                               .memory_base = file.data,
                               .memory_size = (FT_Long)file.size,
                               .num_params = 1,
                               .params = &ignore_sbix};
  *freetype = NULL;
  const FT_Error code = FT_Open_Face(face->library, &source, index, freetype);
  if (code == 0 || FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return code;
  /* A font with those bitmaps alone opens only if FreeType sees them. Its versions give different
   * errors for such a font. */
  return FT_New_Memory_Face(face->library, file.data, (FT_Long)file.size, index, freetype);
}

FT_Error rcv_face_reopen(const rcv_face *face, FT_Face *freetype) {
  return new_face(face, face->unpacked, face->unpacked_index, freetype);
}

static rcv_status read_tables(rcv_face *face, rcv_notes *notes, rcv_error *error) {
  if (!rcv_has_sfnt_signature(face->unpacked) && !(face->freetype && FT_IS_SFNT(face->freetype)))
    return RCV_OK;
  face->tables.count = 0;
  RCV_TRY(rcv_tables_list(&face->tables, face->unpacked, face->unpacked_index, error));
  return rcv_check_glyph_tables(&face->tables, notes, error);
}

/* FreeType lacks format 4 of FDSelect, and never uses that table here. So it is given a copy in
 * which one range, in format 3, covers all the glyphs. */
static bool hide_fd_select(rcv_face *face) {
  enum { LONG_RANGES = 4 };
  static const uint8_t one_range[] = {3, 0, 1, 0, 0, 0, 0xFF, 0xFF};
  rcv_cff_font cff = {0};
  const bool is_long = rcv_cff_font_open(&cff, rcv_face_table(face, RCV_TAG_CFF2), 0,
                                         RCV_MIN_UNITS_PER_EM, NULL) == RCV_OK &&
                       cff.fd_select.size >= sizeof one_range &&
                       cff.fd_select.data[0] == LONG_RANGES;
  free(cff.font_dicts.items);
  if (!is_long) return false;
  rcv_buffer_bytes(&face->masked, face->unpacked.data, face->unpacked.size);
  if (!face->masked.failed)
    memcpy(face->masked.data + (cff.fd_select.data - face->unpacked.data), one_range,
           sizeof one_range);
  return true;
}

/* Fonts taken from PDF files may have little but their CFF table. FreeType refuses some, and reads
 * no metrics or characters from the other tables of the rest, so it is given that table alone. */
static bool is_wrapped_cff(const rcv_face *face) {
  return rcv_tables_have(&face->tables, RCV_TAG_CFF) &&
         !rcv_tables_have(&face->tables, RCV_TAG_HEAD);
}

static FT_Error open_wrapped_cff(rcv_face *face) {
  return new_face(face, rcv_face_table(face, RCV_TAG_CFF), 0, &face->freetype);
}

/* Opens what FreeType can take of a sound font that it refused. Otherwise this says which table is
 * at fault, which FreeType does not. */
static rcv_status open_refused(rcv_face *face, rcv_bytes file, uint32_t index, FT_Error code,
                               rcv_error *error) {
  if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return RCV_FAIL_MEMORY(error);
  if (!rcv_has_font_signature(file)) return rcv_fail_not_a_font(file, error);
  face->unpacked = file;
  face->unpacked_index = index;
  face->face_count = rcv_count_faces(file);
  if (index >= face->face_count) return fail_face_index(index, face->face_count, error);
  rcv_notes unwanted = {0};
  const rcv_status status = read_tables(face, &unwanted, error);
  rcv_notes_free(&unwanted);
  RCV_TRY(status);
  const uint32_t tag = rcv_tables_have(&face->tables, RCV_TAG_CFF2) ? RCV_TAG_CFF2 : RCV_TAG_CFF;
  if (is_wrapped_cff(face)) {
    code = open_wrapped_cff(face);
  } else if (face->tables.count > 0 && !rcv_tables_have(&face->tables, RCV_TAG_HEAD)) {
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table 'head' is missing");
  } else if (!rcv_tables_have(&face->tables, tag)) {
    return rcv_fail_freetype(error, "cannot read the font", code);
  } else if (hide_fd_select(face)) {
    RCV_TRY(rcv_buffer_status(&face->masked, error));
    code =
        new_face(face, (rcv_bytes){face->masked.data, face->masked.size}, index, &face->freetype);
  }
  if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return RCV_FAIL_MEMORY(error);
  return code == 0 ? RCV_OK : rcv_fail_table(tag, "it cannot be read", error);
}

/* FreeType skips a module that it cannot start, which would make sound fonts look damaged. */
static rcv_status start_freetype(rcv_face *face, rcv_error *error) {
  static const char *const modules[] = {"truetype", "type1", "cff", "psaux", "psnames", "sfnt"};
  if (FT_Init_FreeType(&face->library) != 0) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < RCV_COUNT_OF(modules); i++)
    if (!FT_Get_Module(face->library, modules[i]))
      return RCV_FAIL(error, RCV_ERROR_MEMORY, "out of memory, or FreeType lacks its %s module",
                      modules[i]);
  return RCV_OK;
}

static rcv_status open_face(rcv_face *face, rcv_bytes file, uint32_t index, rcv_error *error) {
  RCV_TRY(start_freetype(face, error));
  FT_Error code = new_face(face, file, 0, &face->freetype);
  if (code != 0) return open_refused(face, file, index, code, error);
  if (index > 0) {
    if (index >= face->freetype->num_faces || index > MAX_FACE_INDEX)
      return fail_face_index(index, face->freetype->num_faces, error);
    FT_Done_Face(face->freetype);
    code = new_face(face, file, index, &face->freetype);
    if (code != 0) return open_refused(face, file, index, code, error);
  }

  face->face_count = (uint32_t)face->freetype->num_faces;

  /* FreeType swaps its stream for the unpacked face, so that readers need not unpack it again. */
  const FT_StreamRec *stream = face->freetype->stream;
  const bool is_unpacked = FT_IS_SFNT(face->freetype) && stream->base && stream->base != file.data;
  face->unpacked = is_unpacked ? (rcv_bytes){stream->base, stream->size} : file;
  face->unpacked_index = is_unpacked ? 0 : index;
  return RCV_OK;
}

static rcv_status open_woff2_face(rcv_face *face, rcv_bytes file, uint32_t index,
                                  rcv_error *error) {
  uint32_t face_count;
  RCV_TRY(rcv_woff2_unpack(file, index, &face->from_woff2, &face_count, error));
  if (index >= face_count) return fail_face_index(index, face_count, error);
  RCV_TRY(open_face(face, (rcv_bytes){face->from_woff2.data, face->from_woff2.size}, 0, error));
  face->face_count = face_count;
  return RCV_OK;
}

/* FreeType ignores the outlines of a font that also has CBDT bitmaps, so it is given a copy in
 * which those tables have no tag. The first face stays open: it may own the tables' memory. */
static rcv_status uncover_outlines(rcv_face *face, rcv_error *error) {
  const bool has_outlines =
      rcv_tables_have(&face->tables, RCV_TAG_GLYF) || rcv_tables_have(&face->tables, RCV_TAG_CFF);
  if (FT_IS_SCALABLE(face->freetype) || !has_outlines) return RCV_OK;
  rcv_hide_color_bitmaps(face->unpacked, face->unpacked_index, &face->masked);
  RCV_TRY(rcv_buffer_status(&face->masked, error));
  face->unpacked = (rcv_bytes){face->masked.data, face->masked.size};
  const FT_Error code = rcv_face_reopen(face, &face->freetype);
  return code == 0 ? RCV_OK : rcv_fail_freetype(error, "cannot read the outlines", code);
}

/* A bare CID-keyed font may skip CIDs, which FreeType counts as glyphs. */
static long count_glyphs(const rcv_face *face) {
  FT_Bool has_cids = false;
  if (!FT_IS_SFNT(face->freetype)) FT_Get_CID_Is_Internally_CID_Keyed(face->freetype, &has_cids);
  if (!has_cids) return face->freetype->num_glyphs;
  FT_UInt count = 0, cid;
  while (count < face->freetype->num_glyphs &&
         FT_Get_CID_From_Glyph_Index(face->freetype, count, &cid) == 0)
    count++;
  return count;
}

static bool has_color_bitmaps(const rcv_face *face) {
  return rcv_tables_have(&face->tables, RCV_TAG_CBDT) ||
         rcv_tables_have(&face->tables, RCV_TAG_SBIX);
}

static rcv_status find_kind(rcv_face *face, bool allow_bitmaps, rcv_error *error) {
  if (!FT_IS_SCALABLE(face->freetype)) {
    face->kind = RCV_FONT_BITMAP;
    if (allow_bitmaps && has_color_bitmaps(face)) return RCV_OK;
    return rcv_fail_without_outlines(FT_HAS_FIXED_SIZES(face->freetype) || has_color_bitmaps(face),
                                     error);
  }
  const char *format = FT_Get_Font_Format(face->freetype);
  if (strcmp(format, "TrueType") == 0)
    face->kind = RCV_FONT_TRUETYPE;
  else if (strcmp(format, "CFF") == 0)
    face->kind = RCV_FONT_CFF;
  else if (strcmp(format, "Type 1") == 0)
    face->kind = RCV_FONT_TYPE1;
  else
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "%s fonts are not supported", format);
  return RCV_OK;
}

/* FreeType leaves the em of a font without outlines at 0. */
static uint32_t find_em(const rcv_face *face) {
  const TT_Header *head = FT_Get_Sfnt_Table(face->freetype, FT_SFNT_HEAD);
  return face->kind == RCV_FONT_BITMAP && head ? head->Units_Per_EM : face->freetype->units_per_EM;
}

static rcv_status identify(rcv_face *face, bool allow_bitmaps, rcv_error *error) {
  RCV_TRY(find_kind(face, allow_bitmaps, error));
  const long glyph_count = count_glyphs(face);
  if (glyph_count < 1) return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the font has no glyphs");
  if (glyph_count > RCV_MAX_GLYPHS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has %ld glyphs, and the limit is %d",
                    glyph_count, RCV_MAX_GLYPHS);
  face->glyph_count = (uint32_t)glyph_count;
  face->units_per_em = find_em(face);
  return rcv_check_em(face->units_per_em, error);
}

/* FreeType drops the subtables that fail its checks, and may make one up from glyph names. */
static rcv_status check_cmap(const rcv_face *face, rcv_error *error) {
  rcv_reader cmap = {rcv_face_table(face, RCV_TAG_CMAP), false};
  if (cmap.bytes.size == 0 || (rcv_read_u16(&cmap, CMAP_NUM_TABLES) == 0 && !cmap.failed))
    return RCV_OK;
  for (int i = 0; i < face->freetype->num_charmaps; i++)
    if (FT_Get_CMap_Format(face->freetype->charmaps[i]) >= 0) return RCV_OK;
  if (!FT_IS_SFNT(face->freetype)) return RCV_OK;
  return rcv_fail_table(RCV_TAG_CMAP, "none of its subtables can be read", error);
}

rcv_status rcv_face_open(rcv_face *face, rcv_bytes file, const rcv_font_options *options,
                         rcv_notes *notes, rcv_error *error) {
  const uint32_t index = options->face_index;
  RCV_TRY(rcv_check_container(file, error));
  RCV_TRY(rcv_is_woff2(file) ? open_woff2_face(face, file, index, error)
                             : open_face(face, file, index, error));
  RCV_TRY(read_tables(face, notes, error));
  /* The first face stays open here too. */
  const FT_Error code =
      is_wrapped_cff(face) && FT_IS_SFNT(face->freetype) ? open_wrapped_cff(face) : 0;
  if (code != 0) return rcv_fail_freetype(error, "cannot read table 'CFF'", code);
  RCV_TRY(uncover_outlines(face, error));
  RCV_TRY(identify(face, options->allow_bitmaps, error));
  face->container = rcv_container_of(file, face->kind, face->tables.count > 0);
  face->has_woff_extras = rcv_has_woff_extras(file);
  return check_cmap(face, error);
}

void rcv_face_close(rcv_face *face) {
  FT_Done_FreeType(face->library);
  free(face->tables.items);
  rcv_buffer_free(&face->from_woff2);
  rcv_buffer_free(&face->masked);
}
