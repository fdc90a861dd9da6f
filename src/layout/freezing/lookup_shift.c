/* Each index is read from the source and written to the copy, so a rule that several subtables
 * share is shifted only once. */
#include "layout/freezing/lookup_shift.h"

/* Where the count of rule sets stands in each kind of subtable. */
enum { GLYPH_RULE_SET_COUNT = 4, CLASS_RULE_SET_COUNT = 6, CHAINED_CLASS_RULE_SET_COUNT = 10 };

typedef struct shifter {
  rcv_layout *gsub;
  rcv_buffer *copy;
  size_t start, copy_start;
  bool is_chained;
} shifter;

static size_t count_at(shifter *self, size_t at) { return rcv_read_u16(&self->gsub->reader, at); }

/* Passes over a count and its 16-bit values. */
static size_t skip_array(shifter *self, size_t at) {
  return at + RCV_COUNT_SIZE + sizeof(uint16_t) * count_at(self, at);
}

/* `unlisted` is 1 if the rule's input leaves out its first glyph, as in formats 1 and 2. */
static void shift_rule(shifter *self, size_t rule, size_t unlisted) {
  const size_t input = self->is_chained ? skip_array(self, rule) : rule;
  const size_t after_input = skip_array(self, input) - (count_at(self, input) ? 2 * unlisted : 0);
  const size_t count_field =
      self->is_chained ? skip_array(self, after_input) : input + RCV_COUNT_SIZE;
  const size_t records = (self->is_chained ? count_field : after_input) + RCV_COUNT_SIZE;
  const size_t count = count_at(self, count_field);
  for (size_t i = 0; i < count && rcv_layout_spend(self->gsub, 1); i++) {
    const size_t field = records + i * RCV_SEQUENCE_LOOKUP_SIZE + RCV_SEQUENCE_LOOKUP_LIST_INDEX;
    const uint16_t index = rcv_read_u16(&self->gsub->reader, field);
    if (!self->gsub->reader.failed && index < UINT16_MAX)
      rcv_buffer_set_u16(self->copy, self->copy_start + field - self->start, index + 1);
  }
}

static void shift_rule_sets(shifter *self, size_t subtable, size_t count_field) {
  rcv_layout *gsub = self->gsub;
  const size_t set_count = rcv_layout_count(gsub, subtable + count_field, RCV_OFFSET16_SIZE);
  for (size_t i = 0; i < set_count && rcv_layout_spend(gsub, 1); i++) {
    const size_t set =
        rcv_layout_follow(gsub, subtable, count_field + RCV_COUNT_SIZE + i * RCV_OFFSET16_SIZE);
    const size_t count = set ? rcv_layout_count(gsub, set, RCV_OFFSET16_SIZE) : 0;
    for (size_t j = 0; j < count && rcv_layout_spend(gsub, 1); j++) {
      const size_t rule = rcv_layout_follow(gsub, set, RCV_COUNT_SIZE + j * RCV_OFFSET16_SIZE);
      if (rule) shift_rule(self, rule, 1);
    }
  }
}

static void shift_subtable(shifter *self, size_t subtable) {
  switch (rcv_read_u16(&self->gsub->reader, subtable + RCV_SUBTABLE_FORMAT)) {
  case RCV_CONTEXT_BY_GLYPHS: shift_rule_sets(self, subtable, GLYPH_RULE_SET_COUNT); break;
  case RCV_CONTEXT_BY_CLASSES:
    shift_rule_sets(self, subtable,
                    self->is_chained ? CHAINED_CLASS_RULE_SET_COUNT : CLASS_RULE_SET_COUNT);
    break;
  case RCV_CONTEXT_BY_COVERAGES: shift_rule(self, subtable + sizeof(uint16_t), 0); break;
  default: self->gsub->reader.failed = true;
  }
}

void rcv_shift_nested_lookups(rcv_layout *gsub, size_t start, rcv_buffer *copy, size_t copy_start) {
  shifter self = {gsub, copy, start, copy_start, false};
  const size_t lookup_count = rcv_layout_lookup_count(gsub);
  for (size_t i = 0; i < lookup_count && rcv_layout_spend(gsub, 1); i++) {
    const size_t lookup = rcv_layout_lookup(gsub, i);
    const size_t count = rcv_layout_subtable_count(gsub, lookup);
    for (size_t j = 0; j < count && rcv_layout_spend(gsub, 1); j++) {
      uint16_t type;
      const size_t subtable = rcv_layout_subtable(gsub, lookup, j, RCV_SUBST_EXTENSION, &type);
      self.is_chained = subtable && type == RCV_SUBST_CHAINED_CONTEXT;
      if (self.is_chained || (subtable && type == RCV_SUBST_CONTEXT))
        shift_subtable(&self, subtable);
    }
  }
}
