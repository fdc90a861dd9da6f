#include "scene/pdf/paints.h"

#include "scene/pdf/shading.h"

enum { PIXEL_PLACES = 3 };

static void add_operators(rcv_pdf *pdf, const char *text) {
  rcv_buffer_text(&pdf->content.operators, text);
}

rcv_status rcv_pdf_status(const rcv_pdf *pdf, rcv_error *error) {
  RCV_TRY(rcv_pdf_file_status(&pdf->file, error));
  return rcv_buffer_status(&pdf->content.operators, error);
}

static void add_path(rcv_pdf *pdf, const rcv_outline *outline, const char *operators) {
  rcv_pdf_add_outline(pdf, outline, rcv_places_for_box(rcv_outline_bounds(outline)));
  add_operators(pdf, operators);
}

static void transform_by(rcv_pdf *pdf, const rcv_transform *transform, int shift_places) {
  rcv_pdf_add_matrix(&pdf->content.operators, transform, shift_places);
  add_operators(pdf, "cm");
}

static void fill(void *state, const rcv_outline *outline, rcv_color color) {
  add_operators(state, "q\n");
  if (color.alpha != UINT8_MAX) rcv_pdf_set_alpha(state, color.alpha);
  rcv_pdf_set_rgb(state, color, "rg");
  add_path(state, outline, "f Q\n");
}

static void begin_clip(void *state, const rcv_outline *outline) {
  add_operators(state, "q\n");
  add_path(state, outline, "W n\n");
}

static void restore(void *state) { add_operators(state, "Q\n"); }

static void set_soft_mask(rcv_pdf *pdf, uint32_t group) {
  const uint32_t masked = rcv_pdf_begin(&pdf->file);
  rcv_buffer_printf(&pdf->file.bytes, "/SMask<</S/Luminosity/G %u 0 R>>", group);
  rcv_pdf_end(&pdf->file);
  rcv_pdf_use(pdf, RCV_PDF_GRAPHICS_STATE, masked);
}

static void paint_shading(rcv_pdf *pdf, const rcv_gradient *gradient, const rcv_color_stop *stops,
                          rcv_box box, bool is_of_alpha) {
  transform_by(pdf, &gradient->transform, rcv_places_for_box(box));
  rcv_pdf_use(pdf, RCV_PDF_SHADING,
              rcv_pdf_write_shading(&pdf->file, gradient, stops, box, is_of_alpha));
}

/* A shading has no alpha, so one that varies comes from a mask with a shading of its own. */
static void shade(void *state, const rcv_outline *outline, const rcv_gradient *gradient,
                  const rcv_color_stop *stops, rcv_box box) {
  rcv_pdf *pdf = state;
  const uint8_t alpha = stops[0].color.alpha;
  bool alpha_varies = false;
  for (size_t i = 1; i < gradient->stop_count; i++) alpha_varies |= stops[i].color.alpha != alpha;
  add_operators(pdf, "q\n");
  if (alpha_varies) {
    rcv_pdf_begin_form(pdf);
    paint_shading(pdf, gradient, stops, box, true);
    set_soft_mask(pdf, rcv_pdf_end_form(pdf, true, box));
  } else if (alpha != UINT8_MAX) {
    rcv_pdf_set_alpha(pdf, alpha);
  }
  add_path(pdf, outline, "W n\n");
  paint_shading(pdf, gradient, stops, box, false);
  restore(pdf);
}

/* Writes the image's alpha, or its colours if it is given the object of its alpha. */
static uint32_t write_samples(rcv_pdf *pdf, const rcv_rgba_image *image, uint32_t alpha) {
  const size_t size = image->pixels.count * (alpha ? 3 : 1);
  pdf->samples.size = 0;
  uint8_t *next = rcv_buffer_reserve(&pdf->samples, size);
  for (size_t i = 0; next && i < image->pixels.count; i++) {
    const rcv_color color = image->pixels.items[i];
    *next++ = alpha ? color.red : color.alpha;
    if (alpha) *next++ = color.green, *next++ = color.blue;
  }
  if (next) pdf->samples.size = size;
  const uint32_t object = rcv_pdf_begin(&pdf->file);
  rcv_buffer_printf(&pdf->file.bytes,
                    "/Subtype/Image/Width %u/Height %u/BitsPerComponent 8/Interpolate true"
                    "/ColorSpace/Device%s",
                    image->width, image->height, alpha ? "RGB" : "Gray");
  if (alpha) rcv_buffer_printf(&pdf->file.bytes, "/SMask %u 0 R", alpha);
  rcv_pdf_end_with_stream(&pdf->file, &pdf->samples);
  return object;
}

static void draw_image(void *state, const rcv_rgba_image *image, rcv_bytes png, rcv_box box) {
  (void)png;
  const rcv_transform from_square = {
      .xx = box.max.x - box.min.x, .yy = box.max.y - box.min.y, .shift = box.min};
  add_operators(state, "q ");
  transform_by(state, &from_square, rcv_places_for_box(box));
  rcv_pdf_use(state, RCV_PDF_XOBJECT, write_samples(state, image, write_samples(state, image, 0)));
  restore(state);
}

static void begin_group(void *state, bool is_isolated) {
  rcv_pdf_begin_form(state);
  /* Only a transparency group starts opaque, whatever the page's alpha is. */
  if (!is_isolated) rcv_pdf_set_alpha(state, UINT8_MAX);
}

static uint32_t end_group(void *state, bool is_isolated, rcv_box box) {
  return rcv_pdf_end_form(state, is_isolated, box);
}

static void set_blend_mode(rcv_pdf *pdf, rcv_composite_mode mode) {
  static const char *const names[RCV_COMPOSITE_MODE_COUNT - RCV_COMPOSITE_SCREEN] = {
      "Screen",    "Overlay",   "Darken",     "Lighten",    "ColorDodge",
      "ColorBurn", "HardLight", "SoftLight",  "Difference", "Exclusion",
      "Multiply",  "Hue",       "Saturation", "Color",      "Luminosity"};
  const uint32_t blending = rcv_pdf_begin(&pdf->file);
  rcv_buffer_printf(&pdf->file.bytes, "/BM/%s", names[mode - RCV_COMPOSITE_SCREEN]);
  rcv_pdf_end(&pdf->file);
  rcv_pdf_use(pdf, RCV_PDF_GRAPHICS_STATE, blending);
}

static void draw_group(void *state, uint32_t group, rcv_group_style style) {
  add_operators(state, "q");
  if (style.mode != RCV_COMPOSITE_SRC_OVER) set_blend_mode(state, style.mode);
  if (style.mask) set_soft_mask(state, style.mask);
  if (style.alpha != UINT8_MAX) rcv_pdf_set_alpha(state, style.alpha);
  rcv_pdf_use(state, RCV_PDF_XOBJECT, group);
  restore(state);
}

rcv_status rcv_pdf_place(void *state, uint32_t form, const rcv_transform *transform,
                         rcv_error *error) {
  add_operators(state, "q ");
  transform_by(state, transform, PIXEL_PLACES);
  rcv_pdf_use(state, RCV_PDF_XOBJECT, form);
  restore(state);
  return rcv_pdf_status(state, error);
}

const rcv_vector_format rcv_pdf_vector_format = {.name = "PDF",
                                                 .fill = fill,
                                                 .can_shade = rcv_pdf_can_shade,
                                                 .shade = shade,
                                                 .image = draw_image,
                                                 .begin_clip = begin_clip,
                                                 .end_clip = restore,
                                                 .begin_group = begin_group,
                                                 .end_group = end_group,
                                                 .draw_group = draw_group,
                                                 .place = rcv_pdf_place};
