/* Which glyph of one font answers to which of the other. Each rule takes only what the rules before
 * it left over, so a font may have names for some glyphs, code points for others, or neither. */
#include <stdio.h>
#include <string.h>

#include "diff/difference.h"
#include "load/variation/font_variation.h"

typedef struct named_glyph {
  const char *name;
  uint32_t glyph;
} named_glyph;

/* One for each glyph of the second font. */
typedef struct candidates {
  named_glyph *by_name;
  bool *is_taken;
  uint32_t count;
} candidates;

static int compare_names(const void *a, const void *b) {
  return strcmp(((const named_glyph *)a)->name, ((const named_glyph *)b)->name);
}

static void pair(rcv_glyph_diff *entry, candidates *second, uint32_t glyph, rcv_pairing pairing) {
  if (entry->pairing != RCV_ONLY_IN_FIRST || second->is_taken[glyph]) return;
  entry->pairing = pairing;
  entry->glyphs[1] = glyph;
  second->is_taken[glyph] = true;
}

/* Whether the name is the one that loading gives a glyph with neither name nor code point. */
static bool is_anonymous(const rcv_font *font, uint32_t glyph) {
  char stand_in[sizeof "glyph4294967295"];
  (void)snprintf(stand_in, sizeof stand_in, "glyph%05u", glyph);
  return strcmp(rcv_font_get_glyph_name(font, glyph), stand_in) == 0;
}

/* In a PostScript font made from a variable one, a glyph that was swapped in has the name of the
 * glyph that it replaced. */
static const char *name_to_pair(const rcv_diff *diff, size_t side, uint32_t glyph) {
  const rcv_font *font = diff->fonts[side];
  size_t other_table_count;
  rcv_font_tables(diff->fonts[1 - side], &other_table_count);
  return rcv_font_get_glyph_name(font,
                                 other_table_count ? glyph : rcv_font_name_lender(font, glyph));
}

static void pair_by_name(rcv_diff *diff, candidates *second) {
  for (uint32_t glyph = 0; glyph < second->count; glyph++)
    second->by_name[glyph] = (named_glyph){name_to_pair(diff, 1, glyph), glyph};
  qsort(second->by_name, second->count, sizeof *second->by_name, compare_names);
  for (uint32_t glyph = 0; glyph < diff->glyphs.count; glyph++) {
    const named_glyph key = {name_to_pair(diff, 0, glyph), glyph};
    const named_glyph *found =
        bsearch(&key, second->by_name, second->count, sizeof key, compare_names);
    if (found && !(found->glyph == glyph && is_anonymous(diff->fonts[0], glyph)))
      pair(&diff->glyphs.items[glyph], second, found->glyph, RCV_PAIRED_BY_NAME);
  }
}

/* Type 1 encodings find glyphs by name, so writing that format renames some and moves none. */
static void pair_renamed(rcv_diff *diff, candidates *second) {
  if (diff->glyphs.count != second->count ||
      (rcv_font_get_info(diff->fonts[0])->kind != RCV_FONT_TYPE1 &&
       rcv_font_get_info(diff->fonts[1])->kind != RCV_FONT_TYPE1))
    return;
  rcv_glyph_diff *entries = diff->glyphs.items;
  for (uint32_t glyph = 0; glyph < second->count; glyph++)
    if (entries[glyph].pairing == RCV_PAIRED_BY_NAME && entries[glyph].glyphs[1] != glyph) return;
  for (uint32_t glyph = 0; glyph < second->count; glyph++)
    pair(&entries[glyph], second, glyph, RCV_PAIRED_BY_ID);
}

static void pair_by_code_point(rcv_diff *diff, candidates *second) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(diff->fonts[0], &count);
  for (size_t i = 0; i < count; i++) {
    const uint32_t glyph = rcv_font_map_character(diff->fonts[1], mappings[i].code_point);
    if (glyph != 0)
      pair(&diff->glyphs.items[mappings[i].glyph], second, glyph, RCV_PAIRED_BY_CODE_POINT);
  }
}

/* Two glyphs that each have a name or a code point, and share neither, are not a pair. */
static void pair_by_id(rcv_diff *diff, candidates *second) {
  for (uint32_t glyph = 0; glyph < diff->glyphs.count && glyph < second->count; glyph++)
    if (!second->is_taken[glyph] &&
        (is_anonymous(diff->fonts[0], glyph) || is_anonymous(diff->fonts[1], glyph)))
      pair(&diff->glyphs.items[glyph], second, glyph, RCV_PAIRED_BY_ID);
}

rcv_status rcv_diff_pair_glyphs(rcv_diff *diff, rcv_error *error) {
  const uint32_t first_count = rcv_font_get_info(diff->fonts[0])->glyph_count;
  const uint32_t count = rcv_font_get_info(diff->fonts[1])->glyph_count;
  candidates second = {calloc(count, sizeof(named_glyph)), calloc(count, sizeof(bool)), count};
  const bool has_memory =
      second.by_name && second.is_taken && RCV_RESERVE(diff->glyphs, (size_t)first_count + count);
  if (has_memory) {
    rcv_glyph_diff *entries = diff->glyphs.items;
    for (uint32_t glyph = 0; glyph < first_count; glyph++)
      entries[glyph] = (rcv_glyph_diff){.pairing = RCV_ONLY_IN_FIRST, .glyphs = {glyph, 0}};
    diff->glyphs.count = first_count;
    pair_by_name(diff, &second);
    pair_renamed(diff, &second);
    pair_by_code_point(diff, &second);
    pair_by_id(diff, &second);
    for (uint32_t glyph = 0; glyph < count; glyph++)
      if (!second.is_taken[glyph])
        entries[diff->glyphs.count++] =
            (rcv_glyph_diff){.pairing = RCV_ONLY_IN_SECOND, .glyphs = {0, glyph}};
  }
  free(second.by_name);
  free(second.is_taken);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}
