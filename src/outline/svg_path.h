/* Outlines as SVG path data, in their own coordinates. */
#ifndef RCV_OUTLINE_SVG_PATH_H
#define RCV_OUTLINE_SVG_PATH_H

#include "base/buffer.h"
#include "outline/outline.h"

/* One chain of joined segments. Numbers have at most `places` decimals. */
void rcv_svg_path_add_segments(rcv_buffer *path, const rcv_segment *segments, size_t count,
                               bool closed, int places);
void rcv_svg_path_add_outline(rcv_buffer *path, const rcv_outline *outline, int places);

#endif
