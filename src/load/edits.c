#include "load/edits.h"

#include <string.h>

#include "load/names/metadata.h"
#include "load/open_font.h"
#include "spec/tags.h"

void rcv_font_edits_free(rcv_font_edits *edits) {
  for (size_t i = 0; i < edits->tables.count; i++) rcv_buffer_free(&edits->tables.items[i]);
  free(edits->tables.items);
  free(edits->ids.old_ids);
  free(edits->ids.new_ids);
  rcv_charmap_free(&edits->unfrozen_charmap);
}

bool rcv_font_is_edited(const rcv_font *font) { return font->edits.has_any; }
bool rcv_font_is_subset(const rcv_font *font) { return font->edits.ids.old_ids != NULL; }
bool rcv_font_is_frozen(const rcv_font *font) { return font->edits.unfrozen.features.count > 0; }
bool rcv_font_is_renamed(const rcv_font *font) { return font->edits.names.family != NULL; }

rcv_notes *rcv_font_lasting_notes(rcv_font *font) { return &font->notes; }

/* Where the table stands in the list, or would stand. */
static size_t find_place(const rcv_tables *tables, uint32_t tag) {
  size_t place = 0;
  while (place < tables->count && tables->items[place].tag < tag) place++;
  return place;
}

void rcv_font_drop_table(rcv_font *font, uint32_t tag) {
  rcv_tables *tables = &font->face.tables;
  const size_t place = find_place(tables, tag);
  if (place == tables->count || tables->items[place].tag != tag) return;
  tables->count--;
  memmove(tables->items + place, tables->items + place + 1,
          (tables->count - place) * sizeof *tables->items);
}

rcv_status rcv_font_take_table(rcv_font *font, uint32_t tag, rcv_buffer *table, rcv_error *error) {
  rcv_tables *tables = &font->face.tables;
  const rcv_table taken = {tag, {table->data, table->size}};
  if (table->failed || !RCV_RESERVE(*tables, tables->count + 1) ||
      !RCV_PUSH(font->edits.tables, *table)) {
    rcv_buffer_free(table);
    return RCV_FAIL_MEMORY(error);
  }
  *table = (rcv_buffer){0};
  rcv_font_drop_table(font, tag);
  if (taken.bytes.size == 0) return RCV_OK;
  const size_t place = find_place(tables, tag);
  memmove(tables->items + place + 1, tables->items + place,
          (tables->count++ - place) * sizeof *tables->items);
  tables->items[place] = taken;
  return RCV_OK;
}

/* The lists become the only character map, and a writer builds a table from them. */
static void drop_cmap(rcv_font *font) {
  rcv_font_drop_table(font, RCV_TAG_CMAP);
  font->charmap.is_from_usual_subtable = false;
}

static void keep_characters(rcv_charmap *map, const rcv_renumbering *ids,
                            const hb_set_t *characters) {
  size_t kept = 0;
  for (size_t i = 0; i < map->mappings.count; i++) {
    rcv_mapping mapping = map->mappings.items[i];
    mapping.glyph = rcv_new_id(ids, mapping.glyph);
    if (hb_set_has(characters, mapping.code_point)) map->mappings.items[kept++] = mapping;
  }
  map->mappings.count = kept;
  kept = 0;
  for (size_t i = 0; i < map->sequences.count; i++) {
    rcv_variation_sequence sequence = map->sequences.items[i];
    sequence.glyph = rcv_new_id(ids, sequence.glyph);
    if (hb_set_has(characters, sequence.code_point)) map->sequences.items[kept++] = sequence;
  }
  map->sequences.count = kept;
  map->own_code_count = 0;
  for (size_t code = 0; code < RCV_COUNT_OF(map->own_encoding); code++) {
    map->own_encoding[code] = (uint16_t)rcv_new_id(ids, map->own_encoding[code]);
    map->own_code_count += map->own_encoding[code] != 0;
  }
}

rcv_status rcv_font_keep_glyphs(rcv_font *font, rcv_renumbering *ids, const hb_set_t *characters,
                                rcv_error *error) {
  font->edits.ids = *ids;
  *ids = (rcv_renumbering){0};
  const rcv_renumbering *kept = &font->edits.ids;
  rcv_glyph_names_keep(font->glyph_names, kept);
  font->face.glyph_count = kept->new_count;
  keep_characters(&font->charmap, kept, characters);
  drop_cmap(font);
  return rcv_afm_keep_glyphs(&font->afm, kept, error);
}

rcv_status rcv_font_freeze_characters(rcv_font *font, const rcv_unfrozen_font *unfrozen,
                                      const uint16_t *replacement, rcv_error *error) {
  /* A glyph without a name is called after the character that selects it before the change. */
  (void)rcv_font_get_glyph_name(font, 0);
  font->edits.unfrozen = *unfrozen;
  font->edits.unfrozen_charmap = font->charmap;
  const bool is_swapped =
      rcv_charmap_swap(&font->charmap, &font->edits.unfrozen_charmap, replacement);
  drop_cmap(font);
  return is_swapped ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_family_names rcv_font_stated_names(rcv_font *font) {
  rcv_description stated = {0};
  rcv_describe_face(&stated, &font->face, font->harfbuzz, &font->names);
  return (rcv_family_names){stated.info.family_name, stated.info.style_name,
                            stated.metadata.full_name, stated.info.postscript_name};
}

void rcv_font_set_names(rcv_font *font, const rcv_family_names *names) {
  font->edits.names =
      (rcv_family_names){.family = rcv_names_join(&font->names, names->family, "", ""),
                         .full = rcv_names_join(&font->names, names->full, "", ""),
                         .postscript = rcv_names_join(&font->names, names->postscript, "", "")};
}
