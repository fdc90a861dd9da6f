/* The name table. It is copied unless the font is an instance, has no names, has them only in
 * older encodings, or has a PostScript name that the CFF table could not repeat. */
#include <string.h>

#include "load/names/name_builder.h"
#include "load/names/style_names.h"
#include "load/variation/font_variation.h"
#include "spec/encodings/text_encodings.h"
#include "write/sfnt/tables.h"

static bool is_in_code_page(rcv_platform_ids ids) {
  return ids.platform == RCV_PLATFORM_WINDOWS &&
         rcv_text_encoding_of(ids).kind == RCV_TEXT_DOUBLE_BYTE;
}

enum { COUNT_AT = 2 };

typedef struct name_survey {
  bool is_damaged;
  bool has_postscript_name; /* the wanted one, and no other */
  bool needs_unicode;       /* current systems would miss names that are in older encodings */
} name_survey;

static name_survey survey(rcv_bytes source, const char *postscript_name, rcv_buffer *scratch) {
  const size_t count = rcv_name_count(source), length = strlen(postscript_name);
  size_t same = 0, different = 0;
  bool is_damaged =
      source.size > 0 && rcv_read_u16(&(rcv_reader){source, false}, COUNT_AT) != count;
  bool has_windows = false, has_older = false, has_code_page = false;
  for (size_t i = 0; i < count; i++) {
    const rcv_name_record own = rcv_name_record_at(source, i);
    is_damaged |= !own.bytes.data;
    has_windows |= own.ids.platform == RCV_PLATFORM_WINDOWS;
    has_older |= rcv_name_is_older(own.ids);
    has_code_page |= is_in_code_page(own.ids);
    scratch->size = 0;
    if (own.name_id != RCV_NAME_POSTSCRIPT || different > 0) continue;
    const bool is_same = own.length <= 2 * length && rcv_name_decode(&own, scratch) &&
                         scratch->size == length &&
                         memcmp(scratch->data, postscript_name, length) == 0;
    ++*(is_same ? &same : &different);
  }
  return (name_survey){is_damaged, same > 0 && different == 0,
                       has_code_page || (has_older && !has_windows)};
}

static void set(rcv_name_builder *table, rcv_name_id id, const char *text) {
  rcv_name_builder_set(table, id, text, "", "");
}

/* Whether it is a TeX font's name, such as CMBX10: letters of one case, and then a design size. */
static bool is_tex_name(const char *name) {
  size_t letters = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
  if (letters == 0) letters = strspn(name, "abcdefghijklmnopqrstuvwxyz");
  const size_t digits = strspn(name + letters, "0123456789");
  return letters > 0 && digits > 0 && name[letters + digits] == '\0';
}

/* Dozens of TeX fonts share one family and weight, and only their PostScript names tell them apart.
 * So that name joins the family's, which `storage` then holds. */
static rcv_font_info distinct_names(const rcv_font *font, rcv_buffer *storage) {
  rcv_font_info info = *rcv_font_get_info(font);
  if (rcv_font_table(font, RCV_TAG_NAME).size > 0 || !is_tex_name(info.postscript_name) ||
      strcmp(info.family_name, info.postscript_name) == 0)
    return info;
  rcv_buffer_printf(storage, "%s %s", info.family_name, info.postscript_name);
  rcv_buffer_u8(storage, 0);
  if (!storage->failed) info.family_name = (const char *)storage->data;
  return info;
}

/* Older programs allow four styles in a family (regular, bold, italic and bold italic), so the
 * rest of a style's name is appended to the family's. */
static void set_style_names(rcv_name_builder *table, const rcv_font *font) {
  static const char *const linked_styles[] = {"Regular", "Bold", "Italic", "Bold Italic"};
  rcv_buffer tex_family = {0};
  const rcv_font_info distinct = distinct_names(font, &tex_family), *info = &distinct;
  const rcv_font_metadata *metadata = rcv_font_get_metadata(font);
  const char *linked = linked_styles[metadata->is_bold + 2 * metadata->is_italic];
  rcv_buffer family = {0};
  rcv_linked_family(info, metadata->is_bold, metadata->is_italic, &family);
  table->texts.failed |= family.failed || tex_family.failed;
  set(table, RCV_NAME_FAMILY, family.failed ? "" : (const char *)family.data);
  rcv_buffer_free(&family);
  set(table, RCV_NAME_STYLE, linked);
  const bool is_linked = strcmp(linked, info->style_name) == 0;
  set(table, RCV_NAME_TYPOGRAPHIC_FAMILY, is_linked ? "" : info->family_name);
  set(table, RCV_NAME_TYPOGRAPHIC_STYLE, is_linked ? "" : info->style_name);
  set(table, RCV_NAME_FULL, metadata->full_name);
  rcv_name_builder_set(table, RCV_NAME_UNIQUE, metadata->version, ";", info->postscript_name);
  table->replaced |= RCV_NAMES_OF_ONE_STYLE;
  rcv_buffer_free(&tex_family);
}

static void set_credits(rcv_name_builder *table, const rcv_font_metadata *metadata) {
  const char *version = *metadata->version ? metadata->version : "1.000";
  set(table, RCV_NAME_COPYRIGHT, metadata->copyright);
  set(table, RCV_NAME_TRADEMARK, metadata->trademark);
  rcv_name_builder_set(table, RCV_NAME_VERSION, *version >= '0' && *version <= '9' ? "Version" : "",
                       " ", version);
}

static rcv_status make_name(const rcv_sfnt *sfnt, rcv_bytes source, rcv_error *error) {
  const rcv_font *font = sfnt->source;
  const char *postscript_name = rcv_font_get_info(font)->postscript_name;
  rcv_name_builder table = {.source = {source, false},
                            .encoding = !rcv_font_get_metadata(font)->is_symbol};
  rcv_buffer scratch = {0};
  const name_survey found = survey(table.source.bytes, postscript_name, &scratch);
  const rcv_status status = rcv_buffer_status(&scratch, error);
  rcv_buffer_free(&scratch);
  RCV_TRY(status);
  const bool is_new = rcv_name_count(table.source.bytes) == 0;
  if (found.is_damaged) return rcv_fail_table(RCV_TAG_NAME, "a name lies outside it", error);
  const bool is_restyled = is_new || rcv_font_is_varied(font);
  if (found.has_postscript_name && !is_restyled && !found.needs_unicode) return RCV_OK;

  rcv_notes *notes = rcv_output_notes(sfnt->output);
  if (is_restyled || !found.has_postscript_name) set(&table, RCV_NAME_POSTSCRIPT, postscript_name);
  if (is_new) set_credits(&table, rcv_font_get_metadata(font));
  if (is_restyled)
    set_style_names(&table, font);
  else if (!found.has_postscript_name)
    RCV_NOTE_TABLE(notes, RCV_NOTE_REPAIRED, RCV_TAG_NAME,
                   "the PostScript name is missing or not valid; wrote '%s'", postscript_name);
  if (found.needs_unicode) {
    rcv_name_builder_add_unicode(&table);
    RCV_NOTE_TABLE(notes, RCV_NOTE_REPAIRED, RCV_TAG_NAME,
                   "wrote in Unicode the names that were in older encodings");
  }
  rcv_name_builder_keep_others(&table, found.needs_unicode);
  rcv_buffer name = {0};
  const bool fits = rcv_name_builder_serialize(&table, &name);
  rcv_table_set_take(sfnt->tables, RCV_TAG_NAME, &name);
  free(table.records.items);
  rcv_buffer_free(&table.texts);
  return fits ? RCV_OK
              : RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'name' has no room for the new names");
}

rcv_status rcv_sfnt_make_name(const rcv_sfnt *sfnt, rcv_error *error) {
  rcv_buffer storage = {0};
  const rcv_bytes source = rcv_font_static_names(sfnt->source, &storage);
  rcv_status status = rcv_buffer_status(&storage, error);
  if (status == RCV_OK) status = make_name(sfnt, source, error);
  rcv_buffer_free(&storage);
  return status;
}
