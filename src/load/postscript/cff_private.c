/* The hinting entries of a CFF or CFF2 Private DICT. */
#include "load/postscript/cff_font.h"

/* The DICT holds each value as its difference from the one before. */
static void read_differences(const rcv_operand_stack *operands, size_t max_count,
                             rcv_hint_values *list) {
  list->count = operands->count < max_count ? operands->count : max_count;
  for (size_t i = 0; i < list->count; i++)
    list->values[i] = operands->values[i] + (i ? list->values[i - 1] : 0);
}

static void read_entry(rcv_cff_key key, const rcv_operand_stack *operands, rcv_font_hints *hints) {
  const double value = operands->values[0];
  switch (key) {
  case RCV_CFF_BLUE_VALUES:
    read_differences(operands, RCV_MAX_HINT_VALUES, &hints->blue_values);
    break;
  case RCV_CFF_OTHER_BLUES:
    read_differences(operands, RCV_MAX_OTHER_BLUES, &hints->other_blues);
    break;
  case RCV_CFF_FAMILY_BLUES:
    read_differences(operands, RCV_MAX_HINT_VALUES, &hints->family_blues);
    break;
  case RCV_CFF_FAMILY_OTHER_BLUES:
    read_differences(operands, RCV_MAX_OTHER_BLUES, &hints->family_other_blues);
    break;
  case RCV_CFF_STEM_SNAP_H:
    read_differences(operands, RCV_MAX_STEM_SNAPS, &hints->stem_snap_h);
    break;
  case RCV_CFF_STEM_SNAP_V:
    read_differences(operands, RCV_MAX_STEM_SNAPS, &hints->stem_snap_v);
    break;
  case RCV_CFF_STD_HW: hints->std_hw = value; break;
  case RCV_CFF_STD_VW: hints->std_vw = value; break;
  case RCV_CFF_BLUE_SCALE: hints->blue_scale = value; break;
  case RCV_CFF_BLUE_SHIFT: hints->blue_shift = value; break;
  case RCV_CFF_BLUE_FUZZ: hints->blue_fuzz = value; break;
  case RCV_CFF_EXPANSION_FACTOR: hints->expansion_factor = value; break;
  case RCV_CFF_LANGUAGE_GROUP: hints->language_group = value == 1; break;
  case RCV_CFF_FORCE_BOLD: hints->force_bold = value != 0; break;
  default: break;
  }
}

rcv_font_hints rcv_cff_private_hints(const rcv_cff_font *font, const rcv_font_dict *dict,
                                     const rcv_position *position) {
  rcv_font_hints hints = rcv_default_font_hints();
  rcv_dict_cursor entry;
  rcv_dict_start(&entry, dict->private_dict, font->is_cff2 ? &font->store : NULL, position);
  while (rcv_dict_next(&entry))
    if (entry.stack.count > 0) read_entry(entry.key, &entry.stack, &hints);
  return entry.stack.fault ? rcv_default_font_hints() : hints;
}
