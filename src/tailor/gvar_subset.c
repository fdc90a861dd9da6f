#include "tailor/gvar_subset.h"

#include "load/container/tables.h"
#include "load/glyphs/gvar.h"
#include "spec/gvar.h"
#include "spec/tags.h"

/* A short offset counts pairs of bytes, so every glyph's data is padded to that. */
static size_t padded(size_t size) { return size + size % 2; }

static void add_offset(rcv_buffer *cut, size_t offset, bool is_long) {
  if (is_long)
    rcv_buffer_u32(cut, (uint32_t)offset);
  else
    rcv_buffer_u16(cut, (uint16_t)(offset / 2));
}

static rcv_status add_tables(rcv_reader *source, const rcv_bytes *glyphs, uint32_t count,
                             rcv_buffer *cut, rcv_error *error) {
  const size_t tuples = rcv_read_u32(source, RCV_GVAR_SHARED_TUPLES_OFFSET);
  const size_t tuple_bytes = sizeof(int16_t) * rcv_read_u16(source, RCV_GVAR_AXIS_COUNT) *
                             rcv_read_u16(source, RCV_GVAR_SHARED_TUPLE_COUNT);
  size_t total = 0;
  for (uint32_t i = 0; i < count; i++) total += glyphs[i].size;
  if (total > source->bytes.size || (tuple_bytes && !rcv_reader_has(source, tuples, tuple_bytes)))
    return rcv_fail_table(RCV_TAG_GVAR, "its parts do not fit in it", error);
  const bool is_long = total + count > 2 * (size_t)UINT16_MAX;
  rcv_buffer_bytes(cut, source->bytes.data, RCV_GVAR_DATA_OFFSETS);
  rcv_buffer_set_u16(cut, RCV_GVAR_GLYPH_COUNT, (uint16_t)count);
  rcv_buffer_set_u16(cut, RCV_GVAR_FLAGS, is_long ? RCV_GVAR_LONG_OFFSETS : 0);
  add_offset(cut, 0, is_long);
  for (size_t i = 0, end = 0; i < count; i++) {
    end += padded(glyphs[i].size);
    add_offset(cut, end, is_long);
  }
  rcv_buffer_set_u32(cut, RCV_GVAR_SHARED_TUPLES_OFFSET, (uint32_t)cut->size);
  if (tuple_bytes > 0) rcv_buffer_bytes(cut, source->bytes.data + tuples, tuple_bytes);
  rcv_buffer_set_u32(cut, RCV_GVAR_DATA_ARRAY_OFFSET, (uint32_t)cut->size);
  for (uint32_t i = 0; i < count; i++) {
    if (glyphs[i].size > 0) rcv_buffer_bytes(cut, glyphs[i].data, glyphs[i].size);
    rcv_buffer_zeros(cut, padded(glyphs[i].size) - glyphs[i].size);
  }
  return rcv_buffer_status(cut, error);
}

rcv_status rcv_gvar_subset(rcv_bytes source, const rcv_renumbering *ids, rcv_buffer *cut,
                           rcv_error *error) {
  rcv_reader header = {source, false};
  const rcv_gvar table = {source, rcv_read_u16(&header, RCV_GVAR_AXIS_COUNT)};
  rcv_bytes *glyphs = calloc(ids->new_count, sizeof *glyphs);
  if (!glyphs) return RCV_FAIL_MEMORY(error);
  rcv_status status = RCV_OK;
  for (uint32_t i = 0; i < ids->new_count && status == RCV_OK; i++)
    status = rcv_gvar_find_glyph_data(&table, ids->old_ids[i], &glyphs[i], error);
  if (status == RCV_OK) status = add_tables(&header, glyphs, ids->new_count, cut, error);
  free(glyphs);
  return status;
}
