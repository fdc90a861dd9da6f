#include "load/glyphs/glyf_extras.h"

rcv_glyf_extras rcv_glyf_read_extras(const rcv_glyph_description *description) {
  const bool is_simple = description->number_of_contours > 0;
  rcv_stream stream = {{description->data, false},
                       is_simple ? 2 * (size_t)description->number_of_contours : 0};
  rcv_glyf_extras extras = {.has_instruction_length = is_simple};
  for (bool has_more = description->number_of_contours < 0; has_more;) {
    const uint16_t flags = rcv_read_u16(&stream.reader, stream.at);
    stream.at += rcv_component_record_size(flags);
    extras.has_instruction_length |= (flags & RCV_WE_HAVE_INSTRUCTIONS) != 0;
    has_more = flags & RCV_MORE_COMPONENTS;
  }
  extras.start = stream.at;
  if (extras.has_instruction_length)
    extras.instructions = rcv_next_bytes(&stream, rcv_next_u16(&stream));
  extras.has_overlap_simple = is_simple && (rcv_next_u8(&stream) & RCV_OVERLAP_SIMPLE);
  return extras;
}
