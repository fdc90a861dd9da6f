/* Puts a CFF2 table together. It has one Font DICT, and an ItemVariationData for each set of
 * regions that some glyph has. The first of those serves the Private DICT and needs no vsindex. */
#include "write/cff/cff2.h"

#include <string.h>

#include "layout/store_builder.h"
#include "spec/tags.h"
#include "write/cff/cff.h"
#include "write/cff/charstring.h"
#include "write/cff/dictionary.h"
#include "write/cff/private.h"
#include "write/cff/subroutines/subroutines.h"
#include "write/cff/type2.h"

enum { MAJOR_VERSION = 2, HEADER_SIZE = 5 };

/* From 10.1 on, HarfBuzz stops drawing a glyph after so many numbers and operators. */
enum { NEWER_HARFBUZZ_STEPS = 200000 };

typedef struct cff2_sections {
  const rcv_draft *draft;
  rcv_store_builder store;
  rcv_buffer first_regions; /* the columns of the first ItemVariationData */
  uint16_t *vsindexes;      /* by glyph */
  uint8_t *mask_sizes;

  /* In the order in which they are written. */
  rcv_buffer top;
  rcv_cff_index global_subroutines;
  rcv_buffer variation_store; /* empty if nothing varies */
  rcv_cff_index charstrings, fd_array;
  rcv_buffer private;
  rcv_cff_index local_subroutines;
} cff2_sections;

static void free_sections(cff2_sections *font) {
  rcv_store_builder_free(&font->store);
  rcv_buffer_free(&font->first_regions);
  free(font->vsindexes);
  free(font->mask_sizes);
  rcv_buffer_free(&font->top);
  rcv_cff_index_free(&font->global_subroutines);
  rcv_buffer_free(&font->variation_store);
  rcv_cff_index_free(&font->charstrings);
  rcv_cff_index_free(&font->fd_array);
  rcv_buffer_free(&font->private);
  rcv_cff_index_free(&font->local_subroutines);
}

static rcv_cff2_glyph parts_of(const rcv_draft *draft, uint32_t glyph) {
  return rcv_cff2_glyph_parts(draft->glyphs[glyph].bytes);
}

/* The regions. */

static size_t region_size(const cff2_sections *font) {
  return font->store.axis_count * sizeof(rcv_region_axis);
}

static size_t first_column_count(const cff2_sections *font) {
  const size_t size = region_size(font);
  return size ? font->first_regions.size / size : 0;
}

static bool take_commonest_regions(cff2_sections *font) {
  rcv_byte_set sets = {0};
  uint32_t *uses = calloc(font->draft->glyph_count, sizeof *uses), max_uses = 0;
  rcv_bytes commonest = {0};
  bool has_memory = uses != NULL;
  for (uint32_t glyph = 0, set; has_memory && glyph < font->draft->glyph_count; glyph++) {
    const rcv_bytes regions = parts_of(font->draft, glyph).regions;
    has_memory = rcv_byte_set_add(&sets, regions.data, regions.size, &set);
    if (!has_memory || regions.size == 0 || ++uses[set] <= max_uses) continue;
    max_uses = uses[set];
    commonest = regions;
  }
  rcv_buffer_bytes(&font->first_regions, commonest.data, commonest.size);
  rcv_byte_set_free(&sets);
  free(uses);
  return has_memory && !font->first_regions.failed;
}

/* Returns SIZE_MAX if the first ItemVariationData lacks the region. */
static size_t find_column(const cff2_sections *font, const rcv_region_axis *region) {
  const size_t size = region_size(font);
  for (size_t column = 0, count = first_column_count(font); column < count; column++)
    if (memcmp(font->first_regions.data + column * size, region, size) == 0) return column;
  return SIZE_MAX;
}

/* Whether the hints can be blended with the first regions, within the stack. */
static bool suits_hints(const cff2_sections *font, const rcv_hint_deltas *deltas) {
  for (size_t r = 0; r < deltas->space.region_count; r++)
    if (find_column(font, rcv_varied_outline_region(&deltas->space, r)) == SIZE_MAX) return false;
  return deltas->space.region_count == 0 ||
         rcv_max_blended_values(first_column_count(font)) >= RCV_MAX_HINT_VALUES;
}

static void take_hint_regions(cff2_sections *font, const rcv_varied_outline *space) {
  uint16_t order[RCV_MAX_GLYPH_REGIONS];
  rcv_sort_regions(space, order);
  font->first_regions.size = 0;
  for (size_t i = 0; i < space->region_count; i++)
    rcv_buffer_bytes(&font->first_regions, rcv_varied_outline_region(space, order[i]),
                     region_size(font));
}

static rcv_status put_varied_hints(cff2_sections *font, rcv_error *error) {
  const rcv_hint_deltas *deltas = &font->draft->hint_sets->deltas;
  if (!suits_hints(font, deltas)) take_hint_regions(font, &deltas->space);
  RCV_TRY(rcv_buffer_status(&font->first_regions, error));
  const size_t column_count = first_column_count(font);
  rcv_font_hints *columns = calloc(column_count + 1, sizeof *columns);
  if (!columns) return RCV_FAIL_MEMORY(error);
  for (size_t r = 0; r < deltas->space.region_count; r++)
    columns[find_column(font, rcv_varied_outline_region(&deltas->space, r))] =
        deltas->of_region.items[r];
  rcv_cff_put_hints(&font->private, font->draft->hints, columns, column_count);
  free(columns);
  return RCV_OK;
}

static rcv_status build_store(cff2_sections *font, rcv_notes *notes, rcv_error *error) {
  if (font->first_regions.size == 0) return RCV_OK;
  rcv_store_builder_add_columns(&font->store,
                                (rcv_bytes){font->first_regions.data, font->first_regions.size});
  for (uint32_t glyph = 0; glyph < font->draft->glyph_count; glyph++) {
    const rcv_bytes regions = parts_of(font->draft, glyph).regions;
    if (regions.size > 0)
      font->vsindexes[glyph] = rcv_store_builder_add_columns(&font->store, regions);
  }
  if (font->store.subtables.count > INT16_MAX)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "the glyphs have more than the %d sets of regions that vsindex can name",
                    INT16_MAX);
  rcv_buffer *out = &font->variation_store;
  rcv_buffer_u16(out, 0);
  RCV_TRY(rcv_store_builder_write(&font->store, out, error));
  const size_t length = out->size - sizeof(uint16_t);
  rcv_buffer_set_u16(out, 0, length < UINT16_MAX ? (uint16_t)length : UINT16_MAX);
  if (length > UINT16_MAX)
    RCV_NOTE_TABLE(notes, RCV_NOTE_INCOMPATIBLE, RCV_TAG_CFF2,
                   "the glyphs' sets of regions take over 65,535 bytes, which browsers may refuse");
  return RCV_OK;
}

/* The charstrings. */

static rcv_status gather_charstrings(cff2_sections *font, rcv_error *error) {
  RCV_TRY(rcv_cff_reserve_charstrings(font->draft, &font->charstrings, error));
  for (uint32_t glyph = 0; glyph < font->draft->glyph_count; glyph++) {
    const rcv_cff2_glyph parts = parts_of(font->draft, glyph);
    font->mask_sizes[glyph] = parts.mask_size;
    rcv_buffer_bytes(&font->charstrings.data, parts.charstring.data, parts.charstring.size);
    rcv_cff_index_end_item(&font->charstrings);
  }
  return rcv_buffer_status(&font->charstrings.data, error);
}

/* This comes after the subroutines are chosen, so that vsindex never stands in one. */
static rcv_status add_vsindexes(cff2_sections *font, rcv_error *error) {
  rcv_cff_index bare = font->charstrings;
  font->charstrings = (rcv_cff_index){0};
  rcv_buffer *out = &font->charstrings.data;
  for (uint32_t glyph = 0; glyph < font->draft->glyph_count; glyph++) {
    uint8_t start[RCV_T2_LONGEST_INTEGER + 1];
    uint8_t *end = rcv_type2_put_integer(start, font->vsindexes[glyph]);
    *end++ = RCV_T2_VSINDEX;
    if (font->vsindexes[glyph] != 0) rcv_buffer_bytes(out, start, (size_t)(end - start));
    const rcv_bytes rest = rcv_cff_index_item(&bare, glyph);
    rcv_buffer_bytes(out, rest.data, rest.size);
    rcv_cff_index_end_item(&font->charstrings);
  }
  rcv_cff_index_free(&bare);
  return rcv_buffer_status(out, error);
}

static bool holds_long_item(const rcv_cff_index *index, size_t *item) {
  for (*item = 0; *item < index->ends.count; ++*item)
    if (rcv_cff_index_item(index, *item).size > RCV_T2_LONGEST_CHARSTRING) return true;
  return false;
}

static rcv_status check_lengths(const cff2_sections *font, rcv_error *error) {
  size_t item;
  const bool is_glyph = holds_long_item(&font->charstrings, &item);
  if (!is_glyph && !holds_long_item(&font->global_subroutines, &item) &&
      !holds_long_item(&font->local_subroutines, &item))
    return RCV_OK;
  const rcv_status status = RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                                     "an outline and its deltas take over the %d bytes that CFF2 "
                                     "holds; a larger tolerance may help",
                                     RCV_T2_LONGEST_CHARSTRING);
  return is_glyph ? rcv_blame_glyph(font->draft->source, (uint32_t)item, status, error) : status;
}

static void note_long_glyphs(const rcv_draft *draft, const char *reader, size_t min_steps,
                             size_t max_steps, rcv_notes *notes) {
  uint32_t count = 0, first = 0;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    const size_t steps = parts_of(draft, glyph).step_count;
    if (steps >= min_steps && steps <= max_steps && count++ == 0) first = glyph;
  }
  if (count > 0)
    RCV_NOTE_GLYPH(notes, RCV_NOTE_INCOMPATIBLE, first,
                   "%s draws only part of a glyph with as many deltas as '%s' (%u in all)", reader,
                   rcv_font_get_glyph_name(draft->source, first), count);
}

/* The table. */

static void write_sections(cff2_sections *font, rcv_buffer *table) {
  const bool has_local_subroutines = font->local_subroutines.ends.count > 0;
  if (has_local_subroutines)
    rcv_cff_put_link(&font->private, RCV_CFF_SUBRS, font->private.size + RCV_CFF_OFFSET_BYTES + 1);
  /* The first pass finds the sizes, and the second writes the offsets that follow from them. */
  for (size_t pass = 0, store = 0, charstrings = 0, fd_array = 0, private = 0; pass < 2; pass++) {
    font->top.size = font->fd_array.data.size = font->fd_array.ends.count = 0;
    if (font->draft->units_per_em != RCV_CFF_DEFAULT_UNITS_PER_EM)
      rcv_cff_put_matrix(&font->top, 1.0 / font->draft->units_per_em);
    rcv_cff_put_link(&font->top, RCV_CFF_CHARSTRINGS, charstrings);
    rcv_cff_put_link(&font->top, RCV_CFF_FD_ARRAY, fd_array);
    if (font->variation_store.size > 0) rcv_cff_put_link(&font->top, RCV_CFF2_VSTORE, store);
    rcv_cff_put_offset(&font->fd_array.data, font->private.size);
    rcv_cff_put_link(&font->fd_array.data, RCV_CFF_PRIVATE, private);
    rcv_cff_index_end_item(&font->fd_array);
    store = HEADER_SIZE + font->top.size + rcv_cff2_index_size(&font->global_subroutines);
    charstrings = store + font->variation_store.size;
    fd_array = charstrings + rcv_cff2_index_size(&font->charstrings);
    private = fd_array + rcv_cff2_index_size(&font->fd_array);
  }
  rcv_buffer_bytes(table, (uint8_t[]){MAJOR_VERSION, 0, HEADER_SIZE}, 3);
  rcv_buffer_u16(table, (uint16_t)font->top.size);
  rcv_buffer_append(table, &font->top);
  rcv_cff2_index_write(&font->global_subroutines, table);
  rcv_buffer_append(table, &font->variation_store);
  rcv_cff2_index_write(&font->charstrings, table);
  rcv_cff2_index_write(&font->fd_array, table);
  rcv_buffer_append(table, &font->private);
  if (has_local_subroutines) rcv_cff2_index_write(&font->local_subroutines, table);
}

static rcv_status build(cff2_sections *font, rcv_buffer *table, rcv_notes *notes,
                        rcv_error *error) {
  const rcv_draft *draft = font->draft;
  if (!font->vsindexes || !font->mask_sizes || !take_commonest_regions(font))
    return RCV_FAIL_MEMORY(error);
  if (draft->hints) RCV_TRY(put_varied_hints(font, error));
  /* Some readers take an empty Private DICT for a missing one. */
  if (font->private.size == 0) rcv_cff_put_number(&font->private, RCV_CFF_LANGUAGE_GROUP, 0);
  RCV_TRY(build_store(font, notes, error));
  RCV_TRY(gather_charstrings(font, error));
  if (draft->options->subroutines)
    RCV_TRY(rcv_cff_subroutinize(&font->charstrings, font->mask_sizes, &font->global_subroutines,
                                 &font->local_subroutines, draft->options->jobs,
                                 rcv_progress_of(draft, RCV_STAGE_SUBROUTINES), error));
  RCV_TRY(add_vsindexes(font, error));
  RCV_TRY(check_lengths(font, error));
  note_long_glyphs(draft, "HarfBuzz before 10.1", RCV_HARFBUZZ_STEPS, NEWER_HARFBUZZ_STEPS - 1,
                   notes);
  note_long_glyphs(draft, "HarfBuzz of any version", NEWER_HARFBUZZ_STEPS, SIZE_MAX, notes);
  write_sections(font, table);
  return rcv_buffer_status(table, error);
}

rcv_status rcv_cff2_build(const rcv_draft *draft, rcv_buffer *table, rcv_notes *notes,
                          rcv_error *error) {
  cff2_sections font = {.draft = draft,
                        .store.axis_count = rcv_font_get_info(draft->source)->axis_count,
                        .vsindexes = calloc(draft->glyph_count, sizeof(uint16_t)),
                        .mask_sizes = calloc(draft->glyph_count, sizeof(uint8_t))};
  const rcv_status status = build(&font, table, notes, error);
  free_sections(&font);
  return status;
}
