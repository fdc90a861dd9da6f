#include "write/cff/operands.h"

static int64_t delta_of(const rcv_coordinate *coordinate, size_t region) {
  if (!coordinate->deltas) return 0;
  return rcv_to_fixed(
      *(const double *)((const char *)coordinate->deltas + region * coordinate->stride));
}

rcv_operand rcv_make_varied_operand(rcv_operand_writer *writer, const rcv_coordinate *from,
                                    const rcv_coordinate *to) {
  bool varies = false;
  for (size_t r = 0; r < writer->region_count && !varies; r++)
    varies = rcv_fixed_difference(writer, delta_of(from, r), delta_of(to, r)) != 0;
  if (!varies && rcv_fixed_difference(writer, from->value, to->value) == 0) return 0;
  writer->pending[writer->pending_count++] = (rcv_pending_operand){*from, *to, varies};
  return (rcv_operand)writer->pending_count;
}

static const rcv_pending_operand *look_up(const rcv_operand_writer *writer, rcv_operand handle) {
  static const rcv_pending_operand zero = {0};
  return handle ? &writer->pending[handle - 1] : &zero;
}

/* Returns how many operands from `first` on share a blend. The stack already holds those before.
 * A constant inside a blend costs a byte for each region, which can be less than a second blend. */
static size_t measure_blend(const rcv_operand_writer *writer, const rcv_operand *operands,
                            size_t first, size_t count) {
  const size_t room = (RCV_CFF2_MAX_OPERANDS - 2 - first) / (writer->region_count + 1);
  size_t end = first + 1;
  for (size_t i = end; i < count && i - first < room; i++) {
    if ((i - end) * writer->region_count > RCV_BYTES_PER_BLEND) break;
    if (look_up(writer, operands[i])->varies) end = i + 1;
  }
  return end - first;
}

static uint8_t *put_defaults(rcv_operand_writer *writer, uint8_t *at, const rcv_operand *operands,
                             size_t count) {
  for (size_t i = 0; i < count; i++) {
    const rcv_pending_operand *operand = look_up(writer, operands[i]);
    at = rcv_type2_put_fixed(at,
                             rcv_fixed_difference(writer, operand->from.value, operand->to.value));
  }
  writer->step_count += count;
  return at;
}

static uint8_t *put_blend(rcv_operand_writer *writer, uint8_t *at, const rcv_operand *operands,
                          size_t count) {
  for (size_t i = 0; i < count; i++) {
    const rcv_pending_operand *operand = look_up(writer, operands[i]);
    for (size_t column = 0; column < writer->region_count; column++) {
      const size_t r = writer->region_order[column];
      at = rcv_type2_put_fixed(
          at, rcv_fixed_difference(writer, delta_of(&operand->from, r), delta_of(&operand->to, r)));
    }
  }
  at = rcv_type2_put_integer(at, (int32_t)count);
  *at++ = RCV_T2_BLEND;
  writer->step_count += count * writer->region_count + 2;
  return at;
}

uint8_t *rcv_put_varied_operands(rcv_operand_writer *writer, uint8_t *at,
                                 const rcv_operand *operands, size_t count) {
  for (size_t first = 0, length; first < count; first += length) {
    const bool varies = look_up(writer, operands[first])->varies;
    length = varies ? measure_blend(writer, operands, first, count) : 1;
    at = put_defaults(writer, at, operands + first, length);
    if (varies) at = put_blend(writer, at, operands + first, length);
  }
  writer->step_count++;
  return at;
}

void rcv_write_operands(rcv_operand_writer *writer, const rcv_operand *operands, size_t count) {
  uint8_t *at = rcv_buffer_reserve(writer->out, rcv_max_operand_bytes(writer, count));
  if (at) writer->out->size += (size_t)(rcv_put_operands(writer, at, operands, count) - at);
}
