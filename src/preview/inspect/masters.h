/* A picture of one glyph's shared points in each of its masters. */
#ifndef RCV_PREVIEW_INSPECT_MASTERS_H
#define RCV_PREVIEW_INSPECT_MASTERS_H

#include "preview/inspect/inspection.h"

/* `inspection` was made with `options`, which keep the glyph variable. */
rcv_status rcv_draw_masters(const rcv_font *font, uint32_t glyph,
                            const rcv_inspect_options *options, const rcv_inspection *inspection,
                            rcv_output *output, rcv_error *error);

#endif
