/* A round window on outlines, magnified. */
#ifndef RCV_PREVIEW_LOUPE_H
#define RCV_PREVIEW_LOUPE_H

#include "scene/scene.h"

typedef struct rcv_loupe {
  rcv_point centre; /* in pixels, like the radius */
  double radius;
  rcv_point focus; /* in font units: what is seen at the centre */
  double scale;    /* pixels to a font unit */
} rcv_loupe;

rcv_transform rcv_loupe_transform(const rcv_loupe *loupe);

/* Lines at each multiple of `step` font units. */
void rcv_loupe_draw_grid(rcv_scene *scene, const rcv_loupe *loupe, double step, rcv_color color);

/* What lies in the window of the outline's fill and of its curves. */
rcv_status rcv_loupe_draw_outline(rcv_scene *scene, const rcv_loupe *loupe,
                                  const rcv_outline *outline, rcv_color fill, rcv_stroke stroke,
                                  rcv_error *error);

#endif
