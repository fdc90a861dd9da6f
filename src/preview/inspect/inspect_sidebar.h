/* What stands around an inspected glyph: the title, the headings, and a column with the largest
 * error, magnified, and the key to the marks. */
#ifndef RCV_PREVIEW_INSPECT_INSPECT_SIDEBAR_H
#define RCV_PREVIEW_INSPECT_INSPECT_SIDEBAR_H

#include "preview/inspect/inspection.h"
#include "scene/scene.h"

/* Pixels. */
#define RCV_INSPECT_MARGIN 48.0
#define RCV_INSPECT_TITLE_HEIGHT 46.0
#define RCV_SIDEBAR_WIDTH 264.0
#define RCV_SIDEBAR_HEIGHT 540.0 /* at least, below the heading */
#define RCV_HEADING_HEIGHT 134.0

/* Font units; less than this is shown as no error. */
#define RCV_VISIBLE_ERROR 0.0005

/* What heads each column: a coloured topic, a large figure and a line of detail. */
typedef struct rcv_heading {
  const char *topic, *figure, *detail;
  rcv_color color;
} rcv_heading;

/* The names of the font and the glyph, below the top margin and between two x coordinates. */
void rcv_draw_inspect_title(rcv_scene *scene, const rcv_font *font, uint32_t glyph, double left,
                            double right);

void rcv_draw_heading(rcv_scene *scene, rcv_point corner, double width, const rcv_heading *heading);

/* The ring that marks the place of the error. */
void rcv_draw_error_ring(rcv_scene *scene, rcv_point at, double radius);

/* The glyph itself is drawn at `scale` pixels to a font unit. */
rcv_status rcv_draw_inspect_sidebar(rcv_scene *scene, const rcv_inspection *inspection, rcv_box box,
                                    double scale, rcv_error *error);

#endif
