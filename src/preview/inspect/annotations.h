/* What can be added to the picture of an inspected glyph. `place` leads from font units to pixels.
 */
#ifndef RCV_PREVIEW_INSPECT_ANNOTATIONS_H
#define RCV_PREVIEW_INSPECT_ANNOTATIONS_H

#include "preview/inspect/inspection.h"
#include "scene/scene.h"

/* Pixels that annotations need on each side of the glyph. */
#define RCV_ANNOTATION_ROOM 56.0

/* The zones and stems that pass through the panel, as bands with their sizes. */
void rcv_draw_hints(rcv_scene *scene, const rcv_inspection *inspection, const rcv_transform *place,
                    rcv_box panel);

/* Labels the ends of segments, where a label finds room. Implied points get none. */
void rcv_draw_coordinates(rcv_scene *scene, const rcv_outline *outline, rcv_stored_points stored,
                          const rcv_transform *place, rcv_color color);

#endif
