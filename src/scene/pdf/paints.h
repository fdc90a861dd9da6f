/* The paints of colour glyphs in PDF: the calls of rcv_vector_format, whose state is an rcv_pdf.
 * Each leaves the graphics state as it found it. */
#ifndef RCV_SCENE_PDF_PAINTS_H
#define RCV_SCENE_PDF_PAINTS_H

#include "scene/pdf/content.h"
#include "scene/vector_format.h"

extern const rcv_vector_format rcv_pdf_vector_format;

/* Fails if anything has. */
rcv_status rcv_pdf_status(const rcv_pdf *pdf, rcv_error *error);

/* Paints a form in the page's present colour. `transform` leads to pixels. */
rcv_status rcv_pdf_place(void *state, uint32_t form, const rcv_transform *transform,
                         rcv_error *error);

#endif
