/* The content streams of a PDF: that of the page, and above it those of the forms being drawn. A
 * failure sticks in the file. */
#ifndef RCV_SCENE_PDF_CONTENT_H
#define RCV_SCENE_PDF_CONTENT_H

#include <recurve/picture.h>

#include "outline/outline.h"
#include "scene/pdf/objects.h"

typedef enum rcv_pdf_resource_kind {
  RCV_PDF_XOBJECT,
  RCV_PDF_GRAPHICS_STATE,
  RCV_PDF_SHADING
} rcv_pdf_resource_kind;

typedef struct rcv_pdf_resource {
  rcv_pdf_resource_kind kind;
  uint32_t object;
} rcv_pdf_resource;

typedef struct rcv_pdf_content {
  rcv_buffer operators;
  RCV_ARRAY(rcv_pdf_resource) resources; /* with repeats */
} rcv_pdf_content;

/* It starts zeroed. */
typedef struct rcv_pdf {
  rcv_pdf_file file;
  rcv_pdf_content content;              /* the one being drawn */
  RCV_ARRAY(rcv_pdf_content) suspended; /* those under it */
  uint32_t alpha_states[UINT8_MAX + 1]; /* objects, or 0 until they are needed */
  rcv_buffer samples;                   /* scratch space */
} rcv_pdf;

void rcv_pdf_free(rcv_pdf *pdf);

/* Adds the operator that paints or applies a resource. */
void rcv_pdf_use(rcv_pdf *pdf, rcv_pdf_resource_kind kind, uint32_t object);

/* Sets the alpha of both fills and strokes. */
void rcv_pdf_set_alpha(rcv_pdf *pdf, uint8_t alpha);

/* Sets a colour, but not its alpha, with "rg" for fills or "RG" for strokes. */
void rcv_pdf_set_rgb(rcv_pdf *pdf, rcv_color color, const char *operator_name);

/* Adds the six numbers of a matrix, without an operator. */
void rcv_pdf_add_matrix(rcv_buffer *text, const rcv_transform *transform, int shift_places);

/* These add to the path. Quadratics become the equal cubics. */
void rcv_pdf_add_chain(rcv_pdf *pdf, const rcv_segment *chain, size_t count, int places);
void rcv_pdf_add_outline(rcv_pdf *pdf, const rcv_outline *outline, int places);

/* Adds /Resources to the object that has been begun, for the content being drawn. */
void rcv_pdf_add_resources(rcv_pdf *pdf);

/* What is drawn between these two becomes a form, whose object is returned. */
void rcv_pdf_begin_form(rcv_pdf *pdf);
uint32_t rcv_pdf_end_form(rcv_pdf *pdf, bool is_transparency_group, rcv_box box);

#endif
