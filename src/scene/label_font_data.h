/* The bytes of fonts/Cantarell-Regular.otf, which cmake/LabelFont.cmake defines. */
#ifndef RCV_SCENE_LABEL_FONT_DATA_H
#define RCV_SCENE_LABEL_FONT_DATA_H

#include <stddef.h>

extern const unsigned char rcv_label_font_data[];
extern const size_t rcv_label_font_size;

#endif
