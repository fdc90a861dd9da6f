/* What the readers of each kind of subtable share. */
#ifndef RCV_LAYOUT_RULES_RULE_READER_H
#define RCV_LAYOUT_RULES_RULE_READER_H

#include "layout/rules/rules.h"

/* For each class of a class table, its set of glyphs. */
typedef RCV_ARRAY(uint32_t) rcv_class_sets;

typedef struct rcv_rule_reader {
  rcv_rules *rules;
  rcv_layout *table;
  uint16_t lookup;
  rcv_rule_subtable subtable;
  rcv_rule rule;
  bool rule_is_void;
  /* For each glyph, 1 + the last lookup in which a subtable took every match that starts there. */
  uint32_t *taken;
  rcv_list_pool ligatures; /* each is a lookup's index and then the components */
  rcv_id_array covered, glyphs;
  rcv_id_array mark_classes; /* those of the subtable that have marks */
  RCV_ARRAY(uint32_t) keys;
  rcv_class_sets classes[4];
  rcv_id_array unread; /* lookups */
} rcv_rule_reader;

static inline uint16_t rcv_reader_u16(rcv_rule_reader *reader, size_t at) {
  return rcv_read_u16(&reader->table->reader, at);
}

static inline bool rcv_reader_is_taken(const rcv_rule_reader *reader, uint16_t glyph) {
  return reader->taken[glyph] == reader->lookup + 1U;
}

static inline void rcv_reader_take(rcv_rule_reader *reader, uint16_t glyph) {
  reader->taken[glyph] = reader->lookup + 1U;
}

/* Fills `covered` with the glyphs of a coverage table that are not taken. */
void rcv_reader_cover(rcv_rule_reader *reader, size_t coverage);

/* Of an array of offsets from `base`, whose count is at `count_field`, the glyph's target or 0. */
size_t rcv_reader_follow(rcv_rule_reader *reader, size_t base, size_t count_field, size_t coverage,
                         uint16_t glyph);

/* The set that a coverage table holds. */
uint32_t rcv_reader_coverage_set(rcv_rule_reader *reader, size_t coverage);
uint32_t rcv_reader_add_set(rcv_rule_reader *reader, const rcv_id_array *glyphs);

/* Divides the glyphs `among`, or all of them if that is NULL, by a class table. */
void rcv_reader_classify(rcv_rule_reader *reader, size_t class_def, const rcv_id_array *among,
                         rcv_class_sets *sets);

static inline uint32_t rcv_class_set(const rcv_class_sets *sets, size_t number) {
  return number < sets->count ? sets->items[number] : RCV_EMPTY_LIST;
}

/* A rule is built by adding its items in order, and is kept unless a set was empty or a glyph does
 * not exist. The caller counts backtrack and lookahead in `rule`; the other sets are its input. */
void rcv_rule_add_set(rcv_rule_reader *reader, uint32_t set);
void rcv_rule_add_glyph(rcv_rule_reader *reader, uint16_t glyph);
void rcv_rule_add_result(rcv_rule_reader *reader, size_t result);
void rcv_rule_add_substitute(rcv_rule_reader *reader, uint16_t glyph);
bool rcv_rule_finish(rcv_rule_reader *reader);

#endif
