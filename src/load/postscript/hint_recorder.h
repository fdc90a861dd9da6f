/* Collects the hints that a charstring declares as it runs, in one form for Type 1 and Type 2. */
#ifndef RCV_LOAD_POSTSCRIPT_HINT_RECORDER_H
#define RCV_LOAD_POSTSCRIPT_HINT_RECORDER_H

#include "base/array.h"
#include "load/postscript/hint_data.h"

/* A glyph has little use for more groups of counters than it has stems. */
enum { RCV_MAX_COUNTER_MASKS = RCV_MAX_STEMS };

/* Starts zeroed, and keeps its memory from one glyph to the next. */
typedef struct rcv_hint_recorder {
  rcv_glyph_hints hints; /* until it is finished, the stems are in the order of declaration */
  size_t stem_count;
  bool is_vertical[RCV_MAX_STEMS];
  uint8_t active[RCV_STEM_MASK_BYTES]; /* the stems in force, which the interpreter sets */
  RCV_ARRAY(rcv_hint_mask) masks;
  RCV_ARRAY(rcv_flex) flexes;
  rcv_counter_mask counter_masks[RCV_MAX_COUNTER_MASKS];
  bool is_unusable; /* the hints break the formats' rules, though the outline may be sound */
  bool lacks_memory;
} rcv_hint_recorder;

void rcv_hint_recorder_start(rcv_hint_recorder *recorder);
void rcv_hint_recorder_free(rcv_hint_recorder *recorder);

/* Returns the stem's bit in masks. A stem that is declared again keeps its bit. */
size_t rcv_record_stem(rcv_hint_recorder *recorder, bool is_vertical, rcv_stem stem);

void rcv_record_counter_mask(rcv_hint_recorder *recorder, const rcv_counter_mask *mask);
void rcv_record_flex(rcv_hint_recorder *recorder, rcv_flex flex);

/* Notes that the `active` stems govern this segment, or the move before it. */
void rcv_record_active_stems(rcv_hint_recorder *recorder, size_t segment, bool before_move);

/* Puts the hints in Type 2 order. Returns NULL if there are none that can be used. Unlike hints
 * for writing, these may have a mask at a closing line. */
const rcv_glyph_hints *rcv_hint_recorder_finish(rcv_hint_recorder *recorder);

#endif
