#include "layout/samples/plain_samples.h"

#include "layout/samples/attachments.h"
#include "layout/subtables.h"
#include "layout/values.h"

/* Another lookup may override an attachment for some partners, so each anchor meets several. */
enum { PARTNERS = 3, PARTNER_STRIDE = 37 /* a prime, to reach glyphs that are not neighbours */ };

typedef struct plain_walk {
  rcv_sampler *sampler;
  rcv_layout *table;
  rcv_sample_list *list;
  size_t subtable;
  rcv_glyph_ids ids;
  rcv_glyph_id_set covered;
} plain_walk;

static uint16_t field(plain_walk *walk, size_t offset) {
  return rcv_read_u16(&walk->table->reader, walk->subtable + offset);
}

static size_t follow(plain_walk *walk, size_t offset) {
  return rcv_layout_follow(walk->table, walk->subtable, offset);
}

static void add(plain_walk *walk, rcv_layout_sample sample, uint16_t first, uint16_t second) {
  rcv_sampler_add(walk->sampler, walk->list, sample, (const uint16_t[]){first, second});
}

/* ---- GSUB ---- */

static void sample_single(plain_walk *walk, uint16_t glyph, size_t index) {
  rcv_layout_sample sample = {.length = 1};
  if (field(walk, 0) == 1)
    sample.result = (uint16_t)(glyph + field(walk, RCV_SINGLE_SUBST_DELTA_GLYPH_ID));
  else if (index < field(walk, RCV_SUBST_ENTRY_COUNT))
    sample.result = field(walk, rcv_layout_item(RCV_SUBST_ENTRY_COUNT, index));
  add(walk, sample, glyph, 0);
}

/* A Sequence and an AlternateSet are both a counted array of glyphs. */
static void sample_results(plain_walk *walk, uint16_t glyph, size_t set, bool are_alternates) {
  const size_t count = rcv_layout_count(walk->table, set, 2);
  if (count == 0) add(walk, (rcv_layout_sample){.length = 1}, glyph, 0);
  if (are_alternates && count >= UINT8_MAX) walk->sampler->has_left_out = true;
  for (size_t i = 0; i < count && i + 1 < UINT8_MAX; i++)
    add(walk,
        (rcv_layout_sample){.length = 1,
                            .result = rcv_read_u16(&walk->table->reader, rcv_layout_item(set, i)),
                            .alternate = are_alternates ? (uint8_t)(i + 1) : 0},
        glyph, 0);
}

static void sample_ligatures(plain_walk *walk, uint16_t first, size_t set) {
  rcv_reader *reader = &walk->table->reader;
  const size_t count = rcv_layout_count(walk->table, set, 2);
  for (size_t i = 0; i < count && rcv_layout_spend(walk->table, 1); i++) {
    const size_t ligature = rcv_layout_entry(walk->table, set, 0, i);
    const size_t length =
        ligature ? rcv_read_u16(reader, ligature + RCV_LIGATURE_COMPONENT_COUNT) : 0;
    if (length > RCV_MAX_SEQUENCE_GLYPHS) {
      walk->sampler->has_left_out = true;
      continue;
    }
    uint16_t glyphs[RCV_MAX_SEQUENCE_GLYPHS] = {first};
    for (size_t j = 1; j < length; j++)
      glyphs[j] = rcv_read_u16(reader, ligature + RCV_LIGATURE_COMPONENT_GLYPH_IDS + 2 * (j - 1));
    const rcv_layout_sample sample = {.length = (uint8_t)length,
                                      .result = rcv_read_u16(reader, ligature)};
    rcv_sampler_add(walk->sampler, walk->list, sample, glyphs);
  }
}

static void sample_substitution(plain_walk *walk, uint16_t type, uint16_t glyph, size_t index) {
  if (type == RCV_SUBST_SINGLE) {
    sample_single(walk, glyph, index);
    return;
  }
  const size_t set = rcv_layout_entry(walk->table, walk->subtable, RCV_SUBST_ENTRY_COUNT, index);
  if (set && type == RCV_SUBST_LIGATURE)
    sample_ligatures(walk, glyph, set);
  else if (set)
    sample_results(walk, glyph, set, type == RCV_SUBST_ALTERNATE);
}

/* ---- Pairs ---- */

static const rcv_layout_sample kerning_pair = {.action = RCV_ACTION_KERN, .length = 2};

static size_t value_records_size(plain_walk *walk) {
  return rcv_value_record_size(field(walk, RCV_PAIR_POS_VALUE_FORMAT_1)) +
         rcv_value_record_size(field(walk, RCV_PAIR_POS_VALUE_FORMAT_2));
}

static void sample_pair_set(plain_walk *walk, uint16_t first, size_t index) {
  const size_t set =
      rcv_layout_entry(walk->table, walk->subtable, RCV_PAIR_POS_PAIR_SET_COUNT, index);
  const size_t size = RCV_GLYPH_ID_SIZE + value_records_size(walk);
  const size_t count = set ? rcv_layout_count(walk->table, set, size) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(walk->table, 1); i++)
    add(walk, kerning_pair, first,
        rcv_read_u16(&walk->table->reader, set + RCV_COUNT_SIZE + i * size));
}

/* Every member of each set comes at least once. */
static void sample_sets(plain_walk *walk, rcv_layout_sample sample, rcv_glyph_id_set firsts,
                        rcv_glyph_id_set seconds, size_t shift) {
  if (firsts.count == 0 || seconds.count == 0) return;
  const size_t count = firsts.count > seconds.count ? firsts.count : seconds.count;
  for (size_t turn = 0; turn < count && rcv_layout_spend(walk->table, 1); turn++)
    add(walk, sample, rcv_member_in_turn(&walk->ids, firsts, turn),
        rcv_member_in_turn(&walk->ids, seconds, turn + shift));
}

static bool is_zero(plain_walk *walk, size_t offset, size_t size) {
  for (size_t i = 0; i < size; i += 2)
    if (field(walk, offset + i) != 0) return false;
  return true;
}

/* A pair of classes without a value needs no sample: a font in which it has one gives that. */
static void sample_class_pairs(plain_walk *walk) {
  const rcv_class_members firsts =
      rcv_sampler_list_classes(walk->sampler, follow(walk, RCV_PAIR_POS_CLASS_DEF_1),
                               follow(walk, RCV_SUBTABLE_COVERAGE), &walk->ids);
  const rcv_class_members seconds = rcv_sampler_list_classes(
      walk->sampler, follow(walk, RCV_PAIR_POS_CLASS_DEF_2), 0, &walk->ids);
  const size_t size = value_records_size(walk);
  const size_t rows = field(walk, RCV_PAIR_POS_CLASS_1_COUNT),
               columns = field(walk, RCV_PAIR_POS_CLASS_2_COUNT);
  for (size_t cell = 0; cell < rows * columns && rcv_layout_spend(walk->table, 1); cell++)
    if (!is_zero(walk, RCV_PAIR_POS_CLASS_1_RECORDS + cell * size, size))
      sample_sets(walk, kerning_pair, rcv_members_of(&firsts, cell / columns),
                  rcv_members_of(&seconds, cell % columns), cell);
  free(firsts.items);
  free(seconds.items);
}

/* ---- Attachments ---- */

static void sample_partners(plain_walk *walk, rcv_layout_sample sample, rcv_glyph_id_set firsts,
                            rcv_glyph_id_set seconds) {
  for (size_t i = 0; i < PARTNERS; i++)
    sample_sets(walk, sample, firsts, seconds, i * PARTNER_STRIDE);
}

static rcv_glyph_id_set start_set(const plain_walk *walk) {
  return (rcv_glyph_id_set){walk->ids.count, 0};
}

static void extend_set(plain_walk *walk, rcv_glyph_id_set *set, uint16_t glyph) {
  set->count += rcv_sampler_list_glyph(walk->sampler, glyph, &walk->ids).count;
}

static void sample_cursive(plain_walk *walk) {
  rcv_glyph_id_set with_anchor[2]; /* an entry anchor, and an exit anchor */
  const size_t count = field(walk, RCV_CURSIVE_ENTRY_EXIT_COUNT);
  for (size_t side = 0; side < 2; side++) {
    with_anchor[side] = start_set(walk);
    for (size_t i = 0; i < walk->covered.count && i < count; i++)
      if (field(walk, RCV_CURSIVE_ENTRY_EXIT_RECORDS + i * RCV_ENTRY_EXIT_RECORD_SIZE + 2 * side))
        extend_set(walk, &with_anchor[side], walk->ids.items[i]);
  }
  const rcv_layout_sample sample = {.action = RCV_ACTION_JOIN_CURSIVELY, .length = 2, .focus = 1};
  sample_partners(walk, sample, with_anchor[1], with_anchor[0]);
}

/* Takes the bases with an anchor in one row. Returns whether any base has a further row. */
static bool sample_mark_row(plain_walk *walk, bool is_ligature, rcv_glyph_id_set all_bases,
                            rcv_glyph_id_set marks, uint16_t mark_class, size_t row) {
  bool has_more = false;
  for (int is_last = 0; is_last < 2; is_last++) {
    rcv_glyph_id_set bases = start_set(walk);
    for (size_t i = 0; i < all_bases.count && rcv_layout_spend(walk->table, 1); i++) {
      const uint16_t base = walk->ids.items[all_bases.start + i];
      const rcv_anchor_rows rows = rcv_base_anchors(walk->table, walk->subtable, is_ligature, base);
      has_more |= row + 1 < rows.count;
      if ((row + 1 == rows.count) == is_last &&
          rcv_anchor_in_row(walk->table, rows, row, mark_class))
        extend_set(walk, &bases, base);
    }
    const rcv_layout_sample sample = {.action = RCV_ACTION_ATTACH_MARK,
                                      .length = 2,
                                      .focus = 1,
                                      .component = is_last ? 0 : (uint16_t)(row + 1)};
    sample_partners(walk, sample, bases, marks);
    walk->ids.count = bases.start;
  }
  return has_more;
}

static void sample_marks(plain_walk *walk, bool is_ligature) {
  const rcv_glyph_id_set bases =
      rcv_sampler_list_coverage(walk->sampler, follow(walk, RCV_BASE_COVERAGE), &walk->ids);
  const uint16_t class_count = field(walk, RCV_MARK_CLASS_COUNT);
  for (uint16_t wanted = 0; wanted < class_count && rcv_layout_spend(walk->table, 1); wanted++) {
    rcv_glyph_id_set marks = start_set(walk);
    for (size_t i = 0; i < walk->covered.count; i++) {
      uint16_t found;
      if (rcv_mark_anchor(walk->table, walk->subtable, walk->ids.items[i], &found) &&
          found == wanted)
        extend_set(walk, &marks, walk->ids.items[i]);
    }
    size_t row = 0;
    while (sample_mark_row(walk, is_ligature, bases, marks, wanted, row)) row++;
    walk->ids.count = marks.start;
  }
}

static void sample_each_covered(plain_walk *walk, uint16_t type) {
  const size_t coverage = follow(walk, RCV_SUBTABLE_COVERAGE);
  for (size_t i = 0; i < walk->covered.count && rcv_layout_spend(walk->table, 1); i++) {
    const uint16_t glyph = walk->ids.items[i];
    const size_t index = rcv_layout_coverage(walk->table, coverage, glyph);
    if (!walk->sampler->is_gpos)
      sample_substitution(walk, type, glyph, index);
    else if (type == RCV_POS_PAIR)
      sample_pair_set(walk, glyph, index);
    else
      add(walk, (rcv_layout_sample){.action = RCV_ACTION_ADJUST, .length = 1}, glyph, 0);
  }
}

void rcv_sample_plain_subtable(rcv_sampler *sampler, size_t subtable, uint16_t type,
                               rcv_sample_list *list) {
  plain_walk walk = {.sampler = sampler, .table = &sampler->table, .list = list};
  walk.subtable = subtable;
  walk.covered =
      rcv_sampler_list_coverage(sampler, follow(&walk, RCV_SUBTABLE_COVERAGE), &walk.ids);
  if (sampler->is_gpos && type == RCV_POS_PAIR && field(&walk, 0) == 2)
    sample_class_pairs(&walk);
  else if (sampler->is_gpos && type == RCV_POS_CURSIVE)
    sample_cursive(&walk);
  else if (sampler->is_gpos && type >= RCV_POS_MARK_TO_BASE)
    sample_marks(&walk, type == RCV_POS_MARK_TO_LIGATURE);
  else
    sample_each_covered(&walk, type);
  free(walk.ids.items);
}
