/* The look that all figures share. Sizes are in pixels. */
#ifndef RCV_PREVIEW_LOOK_H
#define RCV_PREVIEW_LOOK_H

#include <recurve/picture.h>

#define RCV_PAPER ((rcv_color){255, 255, 255, 255})
#define RCV_INK ((rcv_color){28, 28, 28, 255})
#define RCV_MUTED_INK ((rcv_color){108, 108, 108, 255}) /* secondary text */
#define RCV_RULE ((rcv_color){218, 218, 218, 255})      /* grids and metric lines */

/* Orange for what is given and blue for what is made of it: colour-blind readers tell them apart.
 */
#define RCV_SOURCE_COLOR ((rcv_color){217, 104, 16, 255})
#define RCV_RESULT_COLOR ((rcv_color){24, 98, 208, 255})
#define RCV_ALERT_COLOR ((rcv_color){204, 24, 92, 255}) /* the place of an error */

#define RCV_FIGURE_MARGIN 40.0
#define RCV_TITLE_SIZE 24.0
#define RCV_CAPTION_SIZE 17.0
#define RCV_NOTE_SIZE 13.0

#define RCV_CURVE_WIDTH 2.0
#define RCV_HAIRLINE_WIDTH 1.0
#define RCV_POINT_RADIUS 4.5
#define RCV_HANDLE_RADIUS 3.5

/* Alphas: of a shape's fill under its stroked outline, and of the lines to its handles. */
enum { RCV_WASH_ALPHA = 24, RCV_HANDLE_ALPHA = 150 };

static inline rcv_color rcv_with_alpha(rcv_color color, uint8_t alpha) {
  color.alpha = alpha;
  return color;
}

#endif
