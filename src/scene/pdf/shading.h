/* Gradients as PDF's axial and radial shadings. */
#ifndef RCV_SCENE_PDF_SHADING_H
#define RCV_SCENE_PDF_SHADING_H

#include "color/gradient.h"
#include "scene/pdf/objects.h"

bool rcv_pdf_can_shade(const rcv_gradient *gradient, rcv_box box);

/* Writes a shading that covers `box`, of the stops' colours or else of their alphas as greys, and
 * returns its object. It lies in the gradient's own space. */
uint32_t rcv_pdf_write_shading(rcv_pdf_file *file, const rcv_gradient *gradient,
                               const rcv_color_stop *stops, rcv_box box, bool is_of_alpha);

#endif
