/* Showing the pixels of a picture. */
#ifndef RCV_PREVIEW_ZOOM_H
#define RCV_PREVIEW_ZOOM_H

#include "scene/scene.h"

/* Finishes a PNG scene, which was made with `settings`, as a picture in `format` where each pixel
 * is a square with sides of `zoom`. */
rcv_status rcv_finish_zoomed(rcv_scene *scene, const rcv_canvas_settings *settings, uint32_t zoom,
                             rcv_picture_format format, rcv_output *output, rcv_error *error);

#endif
