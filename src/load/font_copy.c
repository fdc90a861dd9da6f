#include "load/font_copy.h"

#include "load/open_font.h"

rcv_status rcv_font_open_copy(const rcv_font *font, rcv_font **copy, rcv_error *error) {
  const rcv_face *face = &font->face;
  const rcv_font_options options = {
      .size = sizeof options, .face_index = face->unpacked_index, .allow_bitmaps = true};
  return rcv_font_open_memory(face->unpacked.data, face->unpacked.size, &options, copy, error);
}
