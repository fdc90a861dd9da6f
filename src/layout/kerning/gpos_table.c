/* Kerning from the pair lookups of GPOS.
 *
 * As in a shaper, the first subtable of a lookup that matches a pair decides, and the lookups of a
 * script add up. Scripts do not add up, since fonts repeat their pairs for each: the first that
 * kerns a pair decides, starting with Latin.
 *
 * Glyphs that all class subtables treat alike form one class, and one glyph of each is evaluated.
 * The pairs that pair lists name are evaluated singly, and kept where they differ from that. */
#include <math.h>
#include <string.h>

#include "layout/glyph_definitions.h"
#include "layout/kerning/readers.h"
#include "layout/values.h"

/* Keeping a subtable costs this many steps, which bounds their memory too. */
enum { STEPS_PER_SUBTABLE = 256 };

typedef struct pair_subtable {
  size_t start, coverage;
  uint32_t script, lookup; /* these only tell one from the next */
  rcv_glyph_filter filter;
  uint16_t formats[2]; /* of the values for the two glyphs */
  bool has_classes;
} pair_subtable;

/* What a subtable holds for one left glyph: a list of pairs, or a row of the class array. */
typedef struct row_part {
  const pair_subtable *subtable;
  size_t start;
} row_part;

typedef struct keyed_glyph {
  uint32_t key, glyph;
} keyed_glyph;

typedef struct gpos_reader {
  const rcv_kerning_source *source;
  rcv_layout gpos, gdef;
  RCV_ARRAY(pair_subtable) subtables; /* in the order in which they apply */
  RCV_ARRAY(row_part) row;
  RCV_ARRAY(uint32_t) glyphs; /* the wanted ones */
  bool must_keep; /* a value that was read since this was cleared varies, and such pairs are kept */
} gpos_reader;

static bool spend(gpos_reader *work, size_t steps) {
  return rcv_layout_spend(&work->gpos, steps) && rcv_layout_spend(&work->gdef, 0);
}

static size_t values_size(const pair_subtable *subtable) {
  return rcv_value_record_size(subtable->formats[0]) + rcv_value_record_size(subtable->formats[1]);
}

static void add_lookup(gpos_reader *work, uint32_t script, uint16_t index) {
  rcv_layout *gpos = &work->gpos;
  const size_t lookup = rcv_layout_lookup(gpos, index);
  const size_t count = rcv_layout_subtable_count(gpos, lookup);
  for (size_t i = 0; i < count && spend(work, STEPS_PER_SUBTABLE); i++) {
    uint16_t type;
    const size_t start = rcv_layout_subtable(gpos, lookup, i, RCV_POS_EXTENSION, &type);
    if (type != RCV_POS_PAIR) continue;
    const uint16_t format = rcv_read_u16(&gpos->reader, start);
    if (format != 1 && format != 2) gpos->reader.failed = true;
    const pair_subtable subtable = {
        .start = start,
        .coverage = rcv_layout_follow(gpos, start, RCV_SUBTABLE_COVERAGE),
        .script = script,
        .lookup = index,
        .filter = rcv_lookup_filter(gpos, lookup),
        .formats = {rcv_read_u16(&gpos->reader, start + RCV_PAIR_POS_VALUE_FORMAT_1),
                    rcv_read_u16(&gpos->reader, start + RCV_PAIR_POS_VALUE_FORMAT_2)},
        .has_classes = format == 2};
    if (!RCV_PUSH(work->subtables, subtable)) gpos->out_of_memory = true;
  }
}

/* Returns whether Latin has the feature `kern`. Indic scripts keep their kerning in `dist`. */
static bool add_scripts(gpos_reader *work) {
  rcv_layout *gpos = &work->gpos;
  uint8_t seen[(UINT16_MAX + 1) / 8] = {0};
  rcv_lookup_indices lookups = {0};
  bool kerns_latin = false;
  const size_t count = rcv_layout_script_count(gpos);
  for (uint32_t turn = 0; turn <= count && spend(work, 1); turn++) {
    uint32_t tag = RCV_TAG('l', 'a', 't', 'n');
    const size_t script =
        turn == 0 ? rcv_layout_choose_script(gpos, tag) : rcv_layout_script(gpos, turn - 1, &tag);
    lookups.count = 0;
    if (rcv_layout_collect(gpos, script, RCV_TAG('k', 'e', 'r', 'n'), &lookups) && turn == 0)
      kerns_latin = true;
    rcv_layout_collect(gpos, script, RCV_TAG('d', 'i', 's', 't'), &lookups);
    /* A lookup that an earlier script had is 0 for any pair that gets this far. */
    for (size_t i = 0; i < lookups.count && !work->source->choice.lookups; i++) {
      const uint16_t index = lookups.items[i];
      if (!(seen[index / 8] >> index % 8 & 1)) add_lookup(work, turn, index);
      seen[index / 8] |= (uint8_t)(1U << index % 8);
    }
  }
  free(lookups.items);
  return kerns_latin;
}

static void add_chosen_lookups(gpos_reader *work) {
  const bool *is_chosen = work->source->choice.lookups;
  const size_t count = is_chosen ? rcv_layout_lookup_count(&work->gpos) : 0;
  for (size_t i = 0; i < count; i++)
    if (is_chosen[i]) add_lookup(work, 0, (uint16_t)i);
}

/* The glyph's row in a subtable: its index in the coverage, or its class. */
static uint32_t find_row(gpos_reader *work, const pair_subtable *subtable, uint32_t glyph) {
  rcv_layout *gpos = &work->gpos;
  uint32_t row = rcv_layout_coverage(gpos, subtable->coverage, glyph);
  if (row == RCV_NOT_COVERED || rcv_gdef_skips(&work->gdef, subtable->filter, glyph))
    return RCV_NOT_COVERED;
  if (subtable->has_classes)
    row = rcv_layout_class(gpos, rcv_layout_follow(gpos, subtable->start, RCV_PAIR_POS_CLASS_DEF_1),
                           glyph);
  const size_t count =
      rcv_read_u16(&gpos->reader, subtable->start + (subtable->has_classes ? 12 : 8));
  return row < count ? row : RCV_NOT_COVERED;
}

static uint32_t find_column(gpos_reader *work, const pair_subtable *subtable, uint32_t glyph) {
  rcv_layout *gpos = &work->gpos;
  const uint16_t column = rcv_layout_class(
      gpos, rcv_layout_follow(gpos, subtable->start, RCV_PAIR_POS_CLASS_DEF_2), glyph);
  const bool exists =
      column < rcv_read_u16(&gpos->reader, subtable->start + RCV_PAIR_POS_CLASS_2_COUNT);
  return exists && !rcv_gdef_skips(&work->gdef, subtable->filter, glyph) ? column : RCV_NOT_COVERED;
}

static void select_row(gpos_reader *work, uint32_t left) {
  work->row.count = 0;
  for (size_t i = 0; i < work->subtables.count && spend(work, 1); i++) {
    const pair_subtable *subtable = &work->subtables.items[i];
    const size_t row = find_row(work, subtable, left), start = subtable->start;
    if (row == RCV_NOT_COVERED) continue;
    const size_t part =
        subtable->has_classes
            ? start + RCV_PAIR_POS_CLASS_1_RECORDS +
                  row * rcv_read_u16(&work->gpos.reader, start + RCV_PAIR_POS_CLASS_2_COUNT) *
                      values_size(subtable)
            : rcv_layout_follow(&work->gpos, start,
                                RCV_PAIR_POS_PAIR_SET_OFFSETS + RCV_OFFSET16_SIZE * row);
    if (part) work->row.items[work->row.count++] = (row_part){subtable, part};
  }
}

/* `base` is where the record's device offsets count from. */
static double read_advance(gpos_reader *work, uint16_t format, size_t record, size_t base) {
  if (format == 0) return 0;
  const rcv_layout_length advance =
      rcv_layout_read_field(&work->gpos, format, record, base, RCV_X_ADVANCE);
  work->must_keep |=
      work->source->choice.keeps_varying && advance.variation_index != RCV_NO_VARIATION_INDEX;
  return rcv_layout_length_at(&work->gdef, advance);
}

/* Where the values for the pair start, or 0 if the subtable does not match it. */
static size_t find_values(gpos_reader *work, row_part part, uint32_t right) {
  const size_t size = values_size(part.subtable);
  if (part.subtable->has_classes) {
    const uint32_t column = find_column(work, part.subtable, right);
    return column == RCV_NOT_COVERED ? 0 : part.start + column * size;
  }
  const size_t count = rcv_layout_count(&work->gpos, part.start, 2 + size);
  const size_t record = rcv_layout_search(&work->gpos, part.start + RCV_COUNT_SIZE, count,
                                          RCV_GLYPH_ID_SIZE + size, right);
  return record && !rcv_gdef_skips(&work->gdef, part.subtable->filter, right)
             ? record + RCV_GLYPH_ID_SIZE
             : 0;
}

/* The change in the width of the selected left glyph and `right` together. */
static double evaluate(gpos_reader *work, uint32_t right, bool classes_only) {
  const pair_subtable *matched = NULL, *kerned = NULL;
  double total = 0;
  for (size_t i = 0; i < work->row.count && spend(work, 1); i++) {
    const row_part part = work->row.items[i];
    const pair_subtable *subtable = part.subtable;
    if (kerned && kerned->script != subtable->script) break;
    if (matched && matched->lookup == subtable->lookup) continue;
    const size_t values =
        classes_only && !subtable->has_classes ? 0 : find_values(work, part, right);
    if (!values) continue;
    const size_t base = subtable->has_classes ? subtable->start : part.start;
    const double amount = read_advance(work, subtable->formats[0], values, base) +
                          read_advance(work, subtable->formats[1],
                                       values + rcv_value_record_size(subtable->formats[0]), base);
    matched = subtable;
    if (amount != 0 || work->must_keep) kerned = subtable;
    total += amount;
  }
  return total;
}

static int compare_keys(const void *a, const void *b) {
  const keyed_glyph *first = a, *second = b;
  return (first->key > second->key) - (first->key < second->key);
}

/* Renumbers classes from 1 in the order of their first glyphs. `map` is zeroed scratch. */
static void renumber(const gpos_reader *work, uint32_t *classes, uint32_t *map) {
  uint32_t count = 0;
  for (size_t i = 0; i < work->glyphs.count; i++) {
    uint32_t *class_of = &classes[work->glyphs.items[i]];
    if (!map[*class_of]) map[*class_of] = ++count;
    *class_of = map[*class_of];
  }
}

typedef uint32_t (*classifier)(gpos_reader *work, const pair_subtable *subtable, uint32_t glyph);

/* Splits classes wherever a subtable tells their glyphs apart. Most glyphs have the `usual` value
 * and stay where they are, which keeps the sort short. */
static void split_classes(gpos_reader *work, classifier classify, uint32_t usual,
                          uint32_t *classes) {
  const size_t count = work->glyphs.count,
               map_size = (2 * count + UINT8_MAX + 2) * sizeof(uint32_t);
  keyed_glyph *moved = malloc(count * sizeof *moved);
  uint32_t *map = malloc(map_size);
  if (!moved || !map) work->gpos.out_of_memory = true;
  const uint8_t *kinds = work->source->choice.kinds;
  for (size_t i = 0; i < count; i++)
    classes[work->glyphs.items[i]] = 1U + (kinds ? kinds[work->glyphs.items[i]] : 0);
  if (map) renumber(work, classes, memset(map, 0, map_size));
  for (size_t s = 0; moved && map && s < work->subtables.count && spend(work, 1); s++) {
    if (!work->subtables.items[s].has_classes) continue;
    size_t moved_count = 0;
    for (size_t i = 0; i < count; i++) {
      const uint32_t glyph = work->glyphs.items[i];
      const uint32_t value = classify(work, &work->subtables.items[s], glyph);
      if (value != usual)
        moved[moved_count++] = (keyed_glyph){(classes[glyph] - 1) << 16 | (uint16_t)value, glyph};
    }
    spend(work, count + 4 * moved_count);
    qsort(moved, moved_count, sizeof *moved, compare_keys);
    uint32_t fresh = (uint32_t)count;
    for (size_t i = 0; i < moved_count; i++) {
      if (i == 0 || moved[i].key != moved[i - 1].key) fresh++;
      classes[moved[i].glyph] = fresh;
    }
    renumber(work, classes, memset(map, 0, map_size));
  }
  free(moved);
  free(map);
}

/* `firsts` is scratch, with room for each glyph. */
static rcv_status add_class_pairs(gpos_reader *work, rcv_kerning *kerning, uint32_t *firsts,
                                  rcv_error *error) {
  uint32_t left_count = 0, right_count = 0;
  for (size_t i = 0; i < work->glyphs.count; i++)
    if (kerning->right_class[work->glyphs.items[i]] > right_count)
      firsts[right_count++] = work->glyphs.items[i];
  for (size_t i = 0; i < work->glyphs.count && spend(work, 1); i++) {
    if (kerning->left_class[work->glyphs.items[i]] <= left_count) continue;
    left_count++;
    select_row(work, work->glyphs.items[i]);
    for (uint32_t right = 0; right < right_count && work->row.count > 0; right++) {
      work->must_keep = false;
      const rcv_kerning_pair pair = {left_count, right + 1, evaluate(work, firsts[right], true)};
      if (pair.amount != 0 || work->must_keep)
        RCV_TRY(rcv_kerning_add(&kerning->class_pairs, pair, error));
    }
  }
  return RCV_OK;
}

/* `done` holds, for each right glyph, 1 + the last left glyph that it was evaluated with. */
static rcv_status add_glyph_pairs(gpos_reader *work, uint32_t left, rcv_kerning_pairs *pairs,
                                  uint32_t *done, rcv_error *error) {
  select_row(work, left);
  for (size_t i = 0; i < work->row.count; i++) {
    const row_part part = work->row.items[i];
    if (part.subtable->has_classes) continue;
    const size_t size = 2 + values_size(part.subtable);
    const size_t count = rcv_layout_count(&work->gpos, part.start, size);
    for (size_t j = 0; j < count && spend(work, 1); j++) {
      const uint32_t right =
          rcv_read_u16(&work->gpos.reader, part.start + RCV_COUNT_SIZE + j * size);
      if (!rcv_kerning_wants(work->source, right) || done[right] == left + 1) continue;
      done[right] = left + 1;
      work->must_keep = false;
      const rcv_kerning_pair pair = {left, right, evaluate(work, right, false)};
      if (pair.amount != evaluate(work, right, true) || work->must_keep)
        RCV_TRY(rcv_kerning_add(pairs, pair, error));
    }
  }
  return RCV_OK;
}

static rcv_status read_pairs(gpos_reader *work, rcv_kerning *kerning, uint32_t *scratch,
                             rcv_error *error) {
  split_classes(work, find_row, RCV_NOT_COVERED, kerning->left_class);
  split_classes(work, find_column, 0, kerning->right_class);
  for (size_t i = 0; i < work->glyphs.count && spend(work, 1); i++)
    RCV_TRY(add_glyph_pairs(work, work->glyphs.items[i], &kerning->glyph_pairs, scratch, error));
  rcv_kerning_sort(&kerning->glyph_pairs);
  return add_class_pairs(work, kerning, scratch, error);
}

static rcv_status read_subtables(gpos_reader *work, rcv_kerning *kerning, rcv_error *error) {
  const uint32_t glyph_count = work->source->glyph_count;
  for (uint32_t glyph = 0; glyph < glyph_count && glyph <= UINT16_MAX; glyph++)
    if (rcv_kerning_wants(work->source, glyph) && !RCV_PUSH(work->glyphs, glyph))
      return RCV_FAIL_MEMORY(error);
  if (glyph_count == 0 || work->glyphs.count == 0) return RCV_OK;
  kerning->left_class = calloc(glyph_count, sizeof *kerning->left_class);
  kerning->right_class = calloc(glyph_count, sizeof *kerning->right_class);
  uint32_t *scratch = calloc(glyph_count, sizeof *scratch);
  const bool has_memory = kerning->left_class && kerning->right_class && scratch &&
                          RCV_RESERVE(work->row, work->subtables.count);
  work->gpos.out_of_memory = !has_memory;
  const rcv_status status = has_memory ? read_pairs(work, kerning, scratch, error) : RCV_OK;
  free(scratch);
  return status;
}

rcv_status rcv_kerning_parse_gpos(const rcv_kerning_source *source, rcv_kerning *kerning,
                                  bool *kerns_latin, rcv_error *error) {
  gpos_reader work = {.source = source,
                      .gpos = {.name = "GPOS",
                               .reader = {source->gpos, false},
                               .position = source->choice.position},
                      .gdef = {.name = "GDEF",
                               .reader = {source->gdef, false},
                               .position = source->choice.position}};
  *kerns_latin = add_scripts(&work);
  add_chosen_lookups(&work);
  const rcv_status status =
      work.subtables.count > 0 && spend(&work, 0) ? read_subtables(&work, kerning, error) : RCV_OK;
  free(work.subtables.items);
  free(work.row.items);
  free(work.glyphs.items);
  RCV_TRY(rcv_layout_status(&work.gpos, error));
  RCV_TRY(rcv_layout_status(&work.gdef, error));
  return status;
}
