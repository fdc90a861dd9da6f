#include "load/postscript/cff_data.h"

#include <string.h>

#include "load/postscript/matrix.h"
#include "spec/type1_code.h"

enum { MAX_REAL_LENGTH = 64, MAX_OFFSET_SIZE = 4 };

/* Offsets count from the byte before the data, so 0 wraps round to one that is out of range. */
static size_t read_offset(const rcv_cff_items *items, size_t index) {
  const uint8_t *bytes = items->offsets.data + index * items->offset_size;
  size_t offset = 0;
  for (size_t i = 0; i < items->offset_size; i++) offset = offset << 8 | bytes[i];
  return offset - 1;
}

bool rcv_cff_items_open(rcv_cff_items *items, rcv_bytes table, size_t offset, bool is_cff2) {
  rcv_reader reader = {table, false};
  *items = (rcv_cff_items){0};
  rcv_cff_items found = {.count = is_cff2 ? rcv_read_u32(&reader, offset)
                                          : rcv_read_u16(&reader, offset),
                         .end = offset + (is_cff2 ? sizeof(uint32_t) : sizeof(uint16_t))};
  if (reader.failed || found.count >= table.size) return false;
  if (found.count > 0) {
    found.offset_size = rcv_read_u8(&reader, found.end++);
    const size_t array_size = (found.count + 1) * found.offset_size;
    if (found.offset_size < 1 || found.offset_size > MAX_OFFSET_SIZE ||
        !rcv_reader_has(&reader, found.end, array_size))
      return false;
    found.offsets = (rcv_bytes){table.data + found.end, array_size};
    found.end += array_size;
    /* Where the data is cut short, the items before the cut can still be read. */
    const size_t size = read_offset(&found, found.count), left = table.size - found.end;
    found.data = (rcv_bytes){table.data + found.end, size < left ? size : left};
    found.end += found.data.size;
  }
  *items = found;
  return true;
}

bool rcv_cff_items_get(const rcv_cff_items *items, size_t index, rcv_bytes *item) {
  *item = (rcv_bytes){0};
  if (index >= items->count) return false;
  const size_t start = read_offset(items, index), end = read_offset(items, index + 1);
  if (start > end || end > items->data.size) return false;
  *item = (rcv_bytes){items->data.data + start, end - start};
  return true;
}

/* A real that spells no number, as an empty one, is 0. */
static double read_real(rcv_reader *dict, size_t *at) {
  enum { NEGATIVE_EXPONENT = 12, END = 15 };
  static const char spellings[] = "0123456789.EE?-";
  char text[MAX_REAL_LENGTH + 1];
  size_t length = 0;
  for (size_t half = 0; length < MAX_REAL_LENGTH && !dict->failed; half++) {
    const int nibble = rcv_read_u8(dict, *at + half / 2) >> (half % 2 ? 0 : 4) & 15;
    if (nibble == END) {
      *at += half / 2 + 1;
      const double value = rcv_parse_real(text, length);
      return isfinite(value) ? value : 0;
    }
    text[length++] = spellings[nibble];
    if (nibble == NEGATIVE_EXPONENT) text[length++] = '-';
  }
  dict->failed = true;
  return 0;
}

static double read_operand(rcv_reader *dict, size_t *at, int first) {
  if (first == RCV_CFF_REAL) return read_real(dict, at);
  if (first == RCV_T2_SHORT) return rcv_read_i16(dict, (*at += 2) - 2);
  if (first == RCV_CFF_LONG) return (int32_t)rcv_read_u32(dict, (*at += 4) - 4);
  return rcv_read_short_operand(dict, at, first);
}

void rcv_dict_start(rcv_dict_cursor *cursor, rcv_bytes dict, const rcv_variation_store *store,
                    const rcv_position *position) {
  cursor->dict = (rcv_reader){dict, false};
  cursor->at = cursor->blend.vsindex = 0;
  cursor->blend.store = store;
  cursor->blend.position = position;
  cursor->blend.has_scalars = false;
  rcv_stack_start(&cursor->stack);
}

bool rcv_dict_next(rcv_dict_cursor *cursor) {
  rcv_operand_stack *stack = &cursor->stack;
  rcv_reader *dict = &cursor->dict;
  stack->count = 0;
  while (rcv_stack_require(stack, !dict->failed, "it is cut short") && !stack->fault &&
         cursor->at < dict->bytes.size) {
    int code = rcv_read_u8(dict, cursor->at++);
    if (code >= RCV_T2_SHORT) {
      rcv_stack_push(stack, read_operand(dict, &cursor->at, code));
    } else if (code == RCV_CFF2_BLEND && cursor->blend.store) {
      rcv_stack_run_blend(stack, &cursor->blend);
    } else if (code == RCV_CFF2_VSINDEX && cursor->blend.store) {
      rcv_stack_run_vsindex(stack, &cursor->blend);
    } else {
      if (code == RCV_T2_ESCAPE) code = RCV_T2_ESCAPE << 8 | rcv_read_u8(dict, cursor->at++);
      cursor->key = (rcv_cff_key)code;
      return true;
    }
  }
  return false;
}

bool rcv_dict_find(rcv_bytes dict, rcv_cff_key key, double *operands, size_t count) {
  rcv_dict_cursor cursor;
  rcv_dict_start(&cursor, dict, NULL, NULL);
  while (rcv_dict_next(&cursor)) {
    if (cursor.key != key || cursor.stack.count != count) continue;
    memcpy(operands, cursor.stack.values, count * sizeof *operands);
    return true;
  }
  return false;
}
