/* The options of rcv_render. */
#ifndef RCV_PREVIEW_RENDER_OPTIONS_H
#define RCV_PREVIEW_RENDER_OPTIONS_H

#include <recurve/render.h>

enum { RCV_TOP, RCV_RIGHT, RCV_BOTTOM, RCV_LEFT, RCV_SIDE_COUNT }; /* of the margins */
enum { RCV_MAX_WATERFALL_SIZES = 100 };

/* Completes the caller's options, which may be NULL, and checks them. */
rcv_status rcv_render_options_accept(rcv_render_options *options, const rcv_render_options *given,
                                     rcv_error *error);

#endif
