/* Reading the vertical metrics of many glyphs, with the font's tables looked up once. */
#ifndef RCV_LOAD_VERTICAL_H
#define RCV_LOAD_VERTICAL_H

#include "load/font.h"
#include "load/glyphs/glyf.h"
#include "load/glyphs/metrics_table.h"

/* Valid while the font stays at its position. */
typedef struct rcv_vertical_reader {
  rcv_font *font;
  rcv_glyf glyf;
  rcv_metrics_table vmtx;
  bool centres_glyphs; /* in a line of `line_height`, for want of vmtx */
  double line_height;
} rcv_vertical_reader;

rcv_vertical_reader rcv_vertical_reader_start(rcv_font *font);

/* As rcv_font_vertical_metric. */
rcv_status rcv_vertical_reader_read(const rcv_vertical_reader *reader, uint32_t glyph,
                                    rcv_vertical_metric *metric, rcv_error *error);

#endif
