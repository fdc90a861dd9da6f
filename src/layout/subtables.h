/* The types of lookups, and the offsets of the fields that several kinds of subtable share. */
#ifndef RCV_LAYOUT_SUBTABLES_H
#define RCV_LAYOUT_SUBTABLES_H

#include "layout/lookups.h"

enum {
  RCV_SUBST_SINGLE = 1,
  RCV_SUBST_MULTIPLE = 2,
  RCV_SUBST_ALTERNATE = 3,
  RCV_SUBST_LIGATURE = 4,
  RCV_SUBST_CONTEXT = 5,
  RCV_SUBST_CHAINED_CONTEXT = 6,
  RCV_SUBST_EXTENSION = 7,
  RCV_SUBST_REVERSE_CHAINED = 8
};

enum {
  RCV_POS_SINGLE = 1,
  RCV_POS_PAIR = 2,
  RCV_POS_CURSIVE = 3,
  RCV_POS_MARK_TO_BASE = 4,
  RCV_POS_MARK_TO_LIGATURE = 5,
  RCV_POS_MARK_TO_MARK = 6,
  RCV_POS_CONTEXT = 7,
  RCV_POS_CHAINED_CONTEXT = 8,
  RCV_POS_EXTENSION = 9
};

enum { RCV_SUBTABLE_COVERAGE = 2 };

/* The three kinds of mark attachment have one header. The base may be a ligature or a mark. */
enum {
  RCV_MARK_COVERAGE = 2,
  RCV_BASE_COVERAGE = 4,
  RCV_MARK_CLASS_COUNT = 6,
  RCV_MARK_ARRAY = 8,
  RCV_BASE_ARRAY = 10
};

/* Where an entry of a counted array of offsets leads, or 0. The count is at `base + count_field`,
 * and the offsets are from `base`. */
static inline size_t rcv_layout_entry(rcv_layout *table, size_t base, size_t count_field,
                                      size_t index) {
  if (!base || index >= rcv_layout_count(table, base + count_field, 2)) return 0;
  return rcv_layout_follow(table, base, count_field + 2 + 2 * index);
}

#endif
