/* HarfBuzz draws in floating point. */
#include "load/precise_outline.h"

static void move_to(hb_draw_funcs_t *pen, void *outline, hb_draw_state_t *state, float x, float y,
                    void *unused) {
  (void)pen, (void)state, (void)unused;
  rcv_outline_move_to(outline, (rcv_point){x, y});
}

static void line_to(hb_draw_funcs_t *pen, void *outline, hb_draw_state_t *state, float x, float y,
                    void *unused) {
  (void)pen, (void)state, (void)unused;
  rcv_outline_line_to(outline, (rcv_point){x, y});
}

static void quad_to(hb_draw_funcs_t *pen, void *outline, hb_draw_state_t *state, float x1, float y1,
                    float x, float y, void *unused) {
  (void)pen, (void)state, (void)unused;
  rcv_outline_quad_to(outline, (rcv_point){x1, y1}, (rcv_point){x, y});
}

static void cubic_to(hb_draw_funcs_t *pen, void *outline, hb_draw_state_t *state, float x1,
                     float y1, float x2, float y2, float x, float y, void *unused) {
  (void)pen, (void)state, (void)unused;
  rcv_outline_cubic_to(outline, (rcv_point){x1, y1}, (rcv_point){x2, y2}, (rcv_point){x, y});
}

hb_draw_funcs_t *rcv_harfbuzz_pen_create(void) {
  hb_draw_funcs_t *pen = hb_draw_funcs_create();
  /* In place of NULL, HarfBuzz returns an object that cannot be changed. */
  if (hb_draw_funcs_is_immutable(pen)) return NULL;
  hb_draw_funcs_set_move_to_func(pen, move_to, NULL, NULL);
  hb_draw_funcs_set_line_to_func(pen, line_to, NULL, NULL);
  hb_draw_funcs_set_quadratic_to_func(pen, quad_to, NULL, NULL);
  hb_draw_funcs_set_cubic_to_func(pen, cubic_to, NULL, NULL);
  return pen;
}

void rcv_draw_harfbuzz_glyph(const rcv_font *font, hb_draw_funcs_t *pen, uint32_t glyph,
                             rcv_outline *outline) {
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font->harfbuzz, glyph, pen, outline);
#else
  hb_font_get_glyph_shape(font->harfbuzz, glyph, pen, outline);
#endif
}
