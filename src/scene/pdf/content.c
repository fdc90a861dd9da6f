#include "scene/pdf/content.h"

#include "base/sorting.h"
#include "scene/vector_format.h"

/* Enough to tell 256 levels apart. */
enum { LEVEL_PLACES = 4 };

static void free_content(rcv_pdf_content *content) {
  rcv_buffer_free(&content->operators);
  free(content->resources.items);
}

void rcv_pdf_free(rcv_pdf *pdf) {
  rcv_pdf_file_free(&pdf->file);
  free_content(&pdf->content);
  for (size_t i = 0; i < pdf->suspended.count; i++) free_content(&pdf->suspended.items[i]);
  free(pdf->suspended.items);
  rcv_buffer_free(&pdf->samples);
}

/* A resource's name is R and the number of its object. */
void rcv_pdf_use(rcv_pdf *pdf, rcv_pdf_resource_kind kind, uint32_t object) {
  static const char *const operators[] = {
      [RCV_PDF_XOBJECT] = "Do\n", [RCV_PDF_GRAPHICS_STATE] = "gs\n", [RCV_PDF_SHADING] = "sh\n"};
  if (!RCV_PUSH(pdf->content.resources, (rcv_pdf_resource){kind, object}))
    pdf->file.bytes.failed = true;
  rcv_pdf_add_numbers(&pdf->content.operators, "/R", &(double){object}, 1, 0, operators[kind]);
}

void rcv_pdf_set_alpha(rcv_pdf *pdf, uint8_t alpha) {
  if (!pdf->alpha_states[alpha]) {
    const double share = alpha / (double)UINT8_MAX;
    pdf->alpha_states[alpha] = rcv_pdf_begin(&pdf->file);
    rcv_pdf_add_numbers(&pdf->file.bytes, "/ca ", &share, 1, LEVEL_PLACES, "");
    rcv_pdf_add_numbers(&pdf->file.bytes, "/CA ", &share, 1, LEVEL_PLACES, "");
    rcv_pdf_end(&pdf->file);
  }
  rcv_pdf_use(pdf, RCV_PDF_GRAPHICS_STATE, pdf->alpha_states[alpha]);
}

void rcv_pdf_set_rgb(rcv_pdf *pdf, rcv_color color, const char *operator_name) {
  const double rgb[] = {color.red / (double)UINT8_MAX, color.green / (double)UINT8_MAX,
                        color.blue / (double)UINT8_MAX};
  rcv_pdf_add_numbers(&pdf->content.operators, "", rgb, 3, LEVEL_PLACES, operator_name);
  rcv_buffer_u8(&pdf->content.operators, '\n');
}

void rcv_pdf_add_matrix(rcv_buffer *text, const rcv_transform *transform, int shift_places) {
  const double linear[] = {transform->xx, transform->yx, transform->xy, transform->yy};
  rcv_pdf_add_numbers(text, "", linear, 4, RCV_MATRIX_PLACES, "");
  rcv_pdf_add_numbers(text, "", (double[]){transform->shift.x, transform->shift.y}, 2, shift_places,
                      "");
}

static void add_points(rcv_buffer *text, const rcv_point *points, size_t count, int places,
                       const char *after) {
  for (size_t i = 0; i < count; i++)
    rcv_pdf_add_numbers(text, "", (double[]){points[i].x, points[i].y}, 2, places,
                        i + 1 == count ? after : "");
}

void rcv_pdf_add_chain(rcv_pdf *pdf, const rcv_segment *chain, size_t count, int places) {
  rcv_buffer *text = &pdf->content.operators;
  add_points(text, chain[0].p, 1, places, "m\n");
  for (const rcv_segment *segment = chain; segment < chain + count; segment++) {
    const rcv_point *p = segment->p;
    if (segment->degree == 2) {
      const rcv_point cubic[] = {rcv_lerp(p[1], p[0], 1.0 / 3), rcv_lerp(p[1], p[2], 1.0 / 3),
                                 p[2]};
      add_points(text, cubic, 3, places, "c\n");
    } else {
      add_points(text, p + 1, segment->degree, places, segment->degree == 1 ? "l\n" : "c\n");
    }
  }
  if (rcv_same_point(chain[0].p[0], rcv_segment_end(&chain[count - 1])))
    rcv_buffer_text(text, "h\n");
}

void rcv_pdf_add_outline(rcv_pdf *pdf, const rcv_outline *outline, int places) {
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_contour contour = outline->contours.items[i];
    rcv_pdf_add_chain(pdf, outline->segments.items + contour.first, contour.count, places);
  }
}

static int compare_resources(const void *first, const void *second) {
  const rcv_pdf_resource *a = first, *b = second;
  if (a->kind != b->kind) return a->kind < b->kind ? -1 : 1;
  return (a->object > b->object) - (a->object < b->object);
}

void rcv_pdf_add_resources(rcv_pdf *pdf) {
  static const char *const names[] = {[RCV_PDF_XOBJECT] = "XObject",
                                      [RCV_PDF_GRAPHICS_STATE] = "ExtGState",
                                      [RCV_PDF_SHADING] = "Shading"};
  rcv_buffer *text = &pdf->file.bytes;
  rcv_pdf_resource *used = pdf->content.resources.items;
  const size_t count = rcv_sort_unique(used, pdf->content.resources.count, sizeof *used,
                                       compare_resources, compare_resources);
  rcv_buffer_text(text, "/Resources<<");
  for (size_t i = 0; i < count; i++) {
    if (i == 0 || used[i].kind != used[i - 1].kind)
      rcv_buffer_printf(text, "%s/%s<<", i ? ">>" : "", names[used[i].kind]);
    rcv_buffer_printf(text, "/R%u %u 0 R", used[i].object, used[i].object);
  }
  rcv_buffer_text(text, count ? ">>>>" : ">>");
  pdf->content.resources.count = 0;
}

void rcv_pdf_begin_form(rcv_pdf *pdf) {
  if (RCV_PUSH(pdf->suspended, pdf->content))
    pdf->content = (rcv_pdf_content){0};
  else
    pdf->file.bytes.failed = true;
}

uint32_t rcv_pdf_end_form(rcv_pdf *pdf, bool is_transparency_group, rcv_box box) {
  const uint32_t form = rcv_pdf_begin(&pdf->file);
  const double corners[] = {floor(box.min.x), floor(box.min.y), ceil(box.max.x), ceil(box.max.y)};
  rcv_pdf_add_numbers(&pdf->file.bytes, "/Subtype/Form/BBox[", corners, 4, 0, "]");
  if (is_transparency_group)
    rcv_buffer_text(&pdf->file.bytes, "/Group<</S/Transparency/I true/CS/DeviceRGB>>");
  rcv_pdf_add_resources(pdf);
  rcv_pdf_end_with_stream(&pdf->file, &pdf->content.operators);
  if (pdf->suspended.count > 0) {
    free_content(&pdf->content);
    pdf->content = pdf->suspended.items[--pdf->suspended.count];
  }
  return form;
}
