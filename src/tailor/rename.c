/* Every format takes its names from the `name` table or from the font's description, and fvar and
 * STAT only point into that table. So those two are all that changes. */
#include "tailor/rename.h"

#include <string.h>

#include "base/utf8.h"
#include "load/names/name_builder.h"
#include "load/names/name_subset.h"
#include "load/names/style_names.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"
#include "tailor/new_names.h"

enum { MAX_FAMILY_BYTES = 255, MAX_POSTSCRIPT_NAME = 63 };
enum { CID_FINDFONT_NAME = 20, FIRST_OWN_NAME_ID = 256 };

typedef struct renamer {
  const rcv_font *font;
  rcv_names texts;
  rcv_renaming job;
  rcv_family_names names;
  const char *too_long; /* a PostScript name, or NULL */
} renamer;

rcv_status rcv_check_family_name(const char *family, rcv_error *error) {
  const size_t size = strlen(family);
  bool has_letter = false;
  uint32_t c;
  for (size_t at = 0, length; at < size; at += length) {
    length = rcv_utf8_decode(family + at, size - at, &c);
    if (length == 0 || rcv_is_control(c))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the family name must be one line of UTF-8");
    has_letter |= c > '~' || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (c >= '0' && c <= '9');
  }
  if (!has_letter || size > MAX_FAMILY_BYTES)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the family name needs a letter or digit, and has at most %d bytes",
                    MAX_FAMILY_BYTES);
  if (family[0] != ' ' && family[size - 1] != ' ') return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the family name starts or ends with a space");
}

static const char *postscript_name(renamer *self, const char *old, const char *style) {
  const char *name = rcv_new_postscript_name(&self->job, old, style);
  if (strlen(name) > MAX_POSTSCRIPT_NAME) self->too_long = name;
  return name;
}

/* NULL if the record cannot be read. */
static const char *decode(renamer *self, const rcv_name_record *record) {
  rcv_buffer text = {0};
  if (rcv_name_decode(record, &text)) return rcv_names_keep(&self->texts, &text);
  rcv_buffer_free(&text);
  return NULL;
}

/* The text with this id in the language of `record`, or NULL. */
static const char *find_beside(renamer *self, const rcv_name_record *record, uint16_t name_id) {
  const rcv_bytes table = rcv_font_names(self->font)->bytes;
  for (size_t i = 0; i < rcv_name_count(table); i++) {
    const rcv_name_record other = rcv_name_record_at(table, i);
    if (other.name_id == name_id && other.ids.platform == record->ids.platform &&
        other.ids.language == record->ids.language)
      return decode(self, &other);
  }
  return NULL;
}

/* Also finds the family under its name in the record's own language. */
static const char *swap_local_family(renamer *self, const rcv_name_record *record,
                                     const char *text) {
  const char *swapped = rcv_swap_family(&self->job, text, self->job.old.family);
  if (swapped) return swapped;
  const char *local = find_beside(self, record, RCV_NAME_TYPOGRAPHIC_FAMILY);
  return local ? rcv_swap_family(&self->job, text, local) : NULL;
}

/* The family of four linked styles that this font belongs to. */
static const char *linked_family(renamer *self, const rcv_name_record *record) {
  const char *linked = find_beside(self, record, RCV_NAME_STYLE), *style = self->job.old.style;
  const rcv_font_info info = {.family_name = self->job.family, .style_name = style};
  if (!*rcv_names_find(&self->texts, RCV_NAME_TYPOGRAPHIC_STYLE)) return self->job.family;
  rcv_buffer name = {0};
  rcv_linked_family(&info, rcv_style_is_bold(linked ? linked : style),
                    rcv_style_is_italic(linked ? linked : style), &name);
  return rcv_names_keep(&self->texts, &name);
}

/* The id must differ from the old font's, or a system may take one for the other. */
static const char *unique_id(renamer *self, const char *text) {
  rcv_renaming job = self->job;
  job.family = self->names.postscript;
  const char *swapped = strcmp(job.old.postscript, job.old.family)
                            ? rcv_swap_family(&job, text, job.old.postscript)
                            : NULL;
  if (!swapped) swapped = rcv_swap_family(&self->job, text, job.old.family);
  return swapped ? swapped : self->names.postscript;
}

/* It tells the upright font of a family from the italic one. */
static const char *variations_prefix(renamer *self, const char *text) {
  const char *slant = rcv_style_is_italic(self->job.old.style) ? "Italic" : "";
  const char *kept = postscript_name(self, text, "");
  const char *family = rcv_postscript_family(&self->job);
  return strcmp(kept, family) != 0 && !strchr(kept, '-')
             ? kept
             : rcv_names_join(&self->texts, family, "", strstr(text, "Italic") ? "Italic" : slant);
}

/* The names of instances, axes, STAT's values and features. An instance's PostScript name may be
 * too long, as it is in many fonts with several axes: a static copy is then given a shorter one. */
static const char *own_name(renamer *self, uint16_t name_id, const char *text) {
  const rcv_variation *variation = rcv_font_variation(self->font);
  for (uint32_t i = 0; i < variation->space.instance_count; i++)
    if (variation->space.instances[i].postscript_name_id == name_id)
      return rcv_new_postscript_name(&self->job, text, variation->instances[i].name);
  return rcv_swap_family(&self->job, text, self->job.old.family);
}

static const char *either(const char *text, const char *fallback) { return text ? text : fallback; }

/* NULL if the record stays as it is. */
static const char *new_text(renamer *self, const rcv_name_record *record) {
  const uint16_t id = record->name_id;
  if (id < FIRST_OWN_NAME_ID && id != CID_FINDFONT_NAME &&
      !rcv_name_is_among(id, RCV_NAMES_OF_ONE_STYLE))
    return NULL;
  const char *text = either(decode(self, record), "");
  switch (id) {
  case RCV_NAME_TYPOGRAPHIC_FAMILY: return self->job.family;
  case RCV_NAME_FAMILY:
  case RCV_NAME_WWS_FAMILY:
    return either(swap_local_family(self, record, text), linked_family(self, record));
  case RCV_NAME_FULL:
  case RCV_NAME_MAC_FULL: return either(swap_local_family(self, record, text), self->names.full);
  case RCV_NAME_UNIQUE: return unique_id(self, text);
  case RCV_NAME_POSTSCRIPT: return self->names.postscript;
  case CID_FINDFONT_NAME:
    return either(
        rcv_swap_family(&(rcv_renaming){&self->texts, self->job.old, self->names.postscript}, text,
                        self->job.old.postscript),
        self->names.postscript);
  case RCV_NAME_VARIATIONS_PREFIX: return variations_prefix(self, text);
  default: return id >= FIRST_OWN_NAME_ID ? own_name(self, id, text) : NULL;
  }
}

/* The builder leaves the old texts in the table, where the old name could still be read. */
static rcv_status drop_unused_texts(const rcv_buffer *built, rcv_buffer *table, rcv_error *error) {
  static const rcv_name_id_set none;
  rcv_name_table names = {0};
  rcv_notes unwanted = {0};
  rcv_status status =
      rcv_name_table_open(&names, (rcv_bytes){built->data, built->size}, &unwanted, error);
  if (status == RCV_OK) rcv_name_table_without(&names, &none, table);
  if (status == RCV_OK && table->size == 0 && !table->failed)
    status = rcv_fail_table(RCV_TAG_NAME, "a name lies outside it", error);
  rcv_notes_free(&unwanted);
  rcv_name_table_free(&names);
  return status;
}

static rcv_status build_table(renamer *self, rcv_bytes source, rcv_buffer *table,
                              rcv_error *error) {
  rcv_name_builder builder = {.source = {source, false},
                              .encoding = !rcv_font_get_metadata(self->font)->is_symbol};
  bool *is_replaced = calloc(rcv_name_count(source), sizeof *is_replaced);
  if (!is_replaced) return RCV_FAIL_MEMORY(error);
  /* A table that is full is refused below, which also bounds the work. */
  for (size_t i = 0; i < rcv_name_count(source) && builder.texts.size <= UINT16_MAX; i++) {
    const rcv_name_record record = rcv_name_record_at(source, i);
    const size_t text_count = self->texts.texts.count;
    const char *text = new_text(self, &record);
    is_replaced[i] = text != NULL;
    if (text) rcv_name_builder_replace(&builder, &record, text);
    if (!self->too_long) rcv_names_forget(&self->texts, text_count);
  }
  builder.is_replaced = is_replaced;
  rcv_name_builder_keep_others(&builder, false);
  rcv_buffer built = {0};
  const bool fits = rcv_name_builder_serialize(&builder, &built);
  rcv_status status = rcv_buffer_status(&built, error);
  if (status == RCV_OK && !fits)
    status = RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'name' has no room for the new names");
  if (status == RCV_OK) status = drop_unused_texts(&built, table, error);
  rcv_buffer_free(&built);
  rcv_buffer_free(&builder.texts);
  free(builder.records.items);
  free(is_replaced);
  return status;
}

static rcv_status plan(renamer *self, rcv_buffer *table, rcv_error *error) {
  const rcv_family_names *old = &self->job.old;
  self->names.full = either(rcv_swap_family(&self->job, old->full, old->family),
                            rcv_names_join(&self->texts, self->job.family, " ", old->style));
  self->names.postscript = postscript_name(self, old->postscript, old->style);
  const rcv_bytes source = rcv_font_table(self->font, RCV_TAG_NAME);
  if (rcv_name_count(source) > 0) RCV_TRY(build_table(self, source, table, error));
  if (self->texts.failed) return RCV_FAIL_MEMORY(error);
  if (!self->too_long) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                  "the PostScript name '%.100s' would have more than %d characters; choose a "
                  "shorter family name",
                  self->too_long, MAX_POSTSCRIPT_NAME);
}

rcv_status rcv_rename(rcv_font *font, const char *family, rcv_error *error) {
  renamer self = {.font = font, .texts.table = *rcv_font_names(font), .names.family = family};
  self.job = (rcv_renaming){&self.texts, rcv_font_stated_names(font), family};
  rcv_buffer table = {0};
  rcv_status status = plan(&self, &table, error);
  if (status == RCV_OK) rcv_font_set_names(font, &self.names);
  if (status == RCV_OK && (table.size > 0 || table.failed))
    status = rcv_font_take_table(font, RCV_TAG_NAME, &table, error);
  rcv_buffer_free(&table);
  self.texts.table = (rcv_name_table){0}; /* it is the font's */
  rcv_names_free(&self.texts);
  return status;
}
