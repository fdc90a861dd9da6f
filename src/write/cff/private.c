#include "write/cff/private.h"

#include "write/cff/dictionary.h"

typedef struct blended_hints {
  const rcv_font_hints *hints, *deltas;
  size_t column_count;
} blended_hints;

/* The DICT holds each value of a list as its difference from the one before. */
static rcv_hint_values differences_of(const rcv_hint_values *list) {
  rcv_hint_values differences = *list;
  for (size_t i = 1; i < RCV_MAX_HINT_VALUES; i++) differences.values[i] -= list->values[i - 1];
  return differences;
}

static rcv_hint_values operands_of(const rcv_font_hints *hints, rcv_cff_key key) {
  switch (key) {
  case RCV_CFF_BLUE_VALUES: return differences_of(&hints->blue_values);
  case RCV_CFF_OTHER_BLUES: return differences_of(&hints->other_blues);
  case RCV_CFF_FAMILY_BLUES: return differences_of(&hints->family_blues);
  case RCV_CFF_FAMILY_OTHER_BLUES: return differences_of(&hints->family_other_blues);
  case RCV_CFF_STEM_SNAP_H: return differences_of(&hints->stem_snap_h);
  case RCV_CFF_STEM_SNAP_V: return differences_of(&hints->stem_snap_v);
  case RCV_CFF_STD_HW: return (rcv_hint_values){hints->std_hw != 0, {hints->std_hw}};
  default: return (rcv_hint_values){hints->std_vw != 0, {hints->std_vw}};
  }
}

static bool varies(const blended_hints *all, rcv_cff_key key, size_t count) {
  for (size_t column = 0; column < all->column_count; column++) {
    const rcv_hint_values deltas = operands_of(&all->deltas[column], key);
    for (size_t i = 0; i < count; i++)
      if (deltas.values[i] != 0) return true;
  }
  return false;
}

/* An entry gets one blend for all its operands, which is the only form that fontTools reads. */
static void put_entry(rcv_buffer *private, const blended_hints *all, rcv_cff_key key) {
  const rcv_hint_values operands = operands_of(all->hints, key);
  if (operands.count == 0) return;
  for (size_t i = 0; i < operands.count; i++) rcv_cff_put_operand(private, operands.values[i]);
  if (varies(all, key, operands.count)) {
    for (size_t i = 0; i < operands.count; i++)
      for (size_t column = 0; column < all->column_count; column++)
        rcv_cff_put_operand(private, operands_of(&all->deltas[column], key).values[i]);
    rcv_cff_put_number(private, RCV_CFF2_BLEND, (double)operands.count);
  }
  rcv_cff_put_key(private, key);
}

void rcv_cff_put_hints(rcv_buffer *private, const rcv_font_hints *hints,
                       const rcv_font_hints *deltas, size_t column_count) {
  const rcv_font_hints usual = rcv_default_font_hints();
  const blended_hints all = {hints, deltas, column_count};
  put_entry(private, &all, RCV_CFF_BLUE_VALUES);
  put_entry(private, &all, RCV_CFF_OTHER_BLUES);
  put_entry(private, &all, RCV_CFF_FAMILY_BLUES);
  put_entry(private, &all, RCV_CFF_FAMILY_OTHER_BLUES);
  rcv_cff_put_unless(private, RCV_CFF_BLUE_SCALE, hints->blue_scale, usual.blue_scale);
  rcv_cff_put_unless(private, RCV_CFF_BLUE_SHIFT, hints->blue_shift, usual.blue_shift);
  rcv_cff_put_unless(private, RCV_CFF_BLUE_FUZZ, hints->blue_fuzz, usual.blue_fuzz);
  put_entry(private, &all, RCV_CFF_STD_HW);
  put_entry(private, &all, RCV_CFF_STD_VW);
  put_entry(private, &all, RCV_CFF_STEM_SNAP_H);
  put_entry(private, &all, RCV_CFF_STEM_SNAP_V);
  rcv_cff_put_unless(private, RCV_CFF_FORCE_BOLD, hints->force_bold, 0);
  rcv_cff_put_unless(private, RCV_CFF_LANGUAGE_GROUP, hints->language_group, 0);
  rcv_cff_put_unless(private, RCV_CFF_EXPANSION_FACTOR, hints->expansion_factor,
                     usual.expansion_factor);
}
