/* A real font through the refit across masters, against HarfBuzz's outlines of it. */
#include <hb.h>
#include <recurve/distance.h>

#include "convert/varied_shape.h"
#include "support/testing.h"

#define INTER SAMPLE_FONT("Inter-roman.var.ttf")

/* The counts are those of the fits as released, plus 1%. */
enum { MAX_STANDARD_CUBICS = 16146, MAX_FEWEST_CUBICS = 15398, MEASURED_EVERY = 23 };
enum { RECORDED_GLYPHS = 400 };
static const double tolerance = 2.816;

/* HarfBuzz works in single precision. */
static const double precision = 0.02;

static void move_to(hb_draw_funcs_t *funcs, void *outline, hb_draw_state_t *state, float x, float y,
                    void *data) {
  (void)funcs, (void)state, (void)data;
  rcv_outline_move_to(outline, (rcv_point){x, y});
}

static void line_to(hb_draw_funcs_t *funcs, void *outline, hb_draw_state_t *state, float x, float y,
                    void *data) {
  (void)funcs, (void)state, (void)data;
  rcv_outline_line_to(outline, (rcv_point){x, y});
}

static void quad_to(hb_draw_funcs_t *funcs, void *outline, hb_draw_state_t *state, float control_x,
                    float control_y, float x, float y, void *data) {
  (void)funcs, (void)state, (void)data;
  rcv_outline_quad_to(outline, (rcv_point){control_x, control_y}, (rcv_point){x, y});
}

static void draw_with_harfbuzz(hb_font_t *font, uint32_t glyph, int weight, rcv_outline *outline) {
  hb_draw_funcs_t *funcs = hb_draw_funcs_create();
  hb_draw_funcs_set_move_to_func(funcs, move_to, NULL, NULL);
  hb_draw_funcs_set_line_to_func(funcs, line_to, NULL, NULL);
  hb_draw_funcs_set_quadratic_to_func(funcs, quad_to, NULL, NULL);
  hb_font_set_var_coords_normalized(font, &weight, 1);
#if HB_VERSION_ATLEAST(7, 0, 0)
  hb_font_draw_glyph(font, glyph, funcs, outline);
#else
  hb_font_get_glyph_shape(font, glyph, funcs, outline);
#endif
  hb_draw_funcs_destroy(funcs);
  assert_ok(rcv_outline_finish(outline, NULL));
}

static void measure(hb_font_t *peer, uint32_t glyph, int weight, const rcv_varied_shape *shape) {
  rcv_outline theirs = {0}, ours = {0};
  draw_with_harfbuzz(peer, glyph, weight, &theirs);
  assert_ok(
      rcv_varied_outline_place(&shape->fitted, &(rcv_position){1, {(int16_t)weight}}, &ours, NULL));
  rcv_gap gap;
  assert_ok(rcv_outline_distance(&theirs, &ours, precision, &gap, NULL));
  assert_true(gap.distance <= shape->bounds.everywhere + 2 * precision);
  rcv_outline_free(&theirs);
  rcv_outline_free(&ours);
}

static size_t count_cubics(const rcv_varied_outline *outline) {
  size_t cubics = 0;
  for (size_t i = 0; i < outline->base.segments.count; i++)
    cubics += outline->base.segments.items[i].degree == 3;
  for (size_t i = 0; i < outline->deltas.count; i++)
    for (uint32_t k = 0; k <= outline->deltas.items[i].degree; k++)
      assert_true(rcv_is_whole(outline->deltas.items[i].p[k]));
  return cubics;
}

static size_t convert_inter(rcv_fit fit) {
  rcv_font *font;
  assert_ok(rcv_font_open(INTER, NULL, &font, NULL));
  hb_blob_t *blob = hb_blob_create_from_file(INTER);
  hb_face_t *face = hb_face_create(blob, 0);
  hb_font_t *peer = hb_font_create(face);
  rcv_varied_shape_maker *maker;
  const rcv_refit_settings settings = {.fit = fit, .tolerance = tolerance};
  assert_ok(rcv_varied_shape_maker_create(font, &settings, &maker, NULL));
  test_random random = {3};
  size_t cubics = 0;
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(font)->glyph_count; glyph++) {
    const rcv_varied_shape *shape;
    assert_ok(rcv_make_varied_shape(maker, glyph, &shape, NULL));
    assert_true(shape->bounds.everywhere <= tolerance);
    cubics += count_cubics(&shape->fitted);
    if (glyph % MEASURED_EVERY != 0) continue;
    measure(peer, glyph, -RCV_F2DOT14_ONE, shape);
    measure(peer, glyph, RCV_F2DOT14_ONE, shape);
    measure(peer, glyph, (int)random_below(&random, 2 * RCV_F2DOT14_ONE) - RCV_F2DOT14_ONE, shape);
  }
  rcv_varied_shape_maker_destroy(maker);
  hb_font_destroy(peer);
  hb_face_destroy(face);
  hb_blob_destroy(blob);
  rcv_font_destroy(font);
  return cubics;
}

static void the_standard_fit_holds_its_bound_and_its_count(void **state) {
  (void)state;
  assert_in_range(convert_inter(RCV_FIT_STANDARD), 1, MAX_STANDARD_CUBICS);
}

static void the_fewest_fit_holds_its_bound_and_its_count(void **state) {
  (void)state;
  assert_in_range(convert_inter(RCV_FIT_FEWEST), 1, MAX_FEWEST_CUBICS);
}

/* Appends every number of the results, taking the glyphs in either order. */
static void record_glyphs(rcv_font *font, bool is_backward, rcv_buffer records[RECORDED_GLYPHS]) {
  rcv_varied_shape_maker *maker;
  const rcv_refit_settings settings = {.fit = RCV_FIT_FEWEST, .tolerance = tolerance};
  assert_ok(rcv_varied_shape_maker_create(font, &settings, &maker, NULL));
  for (uint32_t i = 0; i < RECORDED_GLYPHS; i++) {
    const uint32_t glyph = is_backward ? RECORDED_GLYPHS - 1 - i : i;
    const rcv_varied_shape *shape;
    assert_ok(rcv_make_varied_shape(maker, glyph, &shape, NULL));
    const rcv_varied_outline *fitted = &shape->fitted;
    rcv_buffer_bytes(&records[glyph], &shape->bounds, sizeof shape->bounds);
    for (size_t k = 0; k < fitted->base.segments.count; k++)
      rcv_buffer_bytes(&records[glyph], fitted->base.segments.items[k].p, 4 * sizeof(rcv_point));
    for (size_t k = 0; k < fitted->deltas.count; k++)
      rcv_buffer_bytes(&records[glyph], fitted->deltas.items[k].p, 4 * sizeof(rcv_point));
  }
  rcv_varied_shape_maker_destroy(maker);
}

static void a_glyph_depends_on_neither_the_vector_unit_nor_the_glyphs_before(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(rcv_font_open(INTER, NULL, &font, NULL));
  rcv_buffer first[RECORDED_GLYPHS] = {{0}}, second[RECORDED_GLYPHS] = {{0}};
  record_glyphs(font, false, first);
  setenv("RECURVE_VECTOR", "portable", 1);
  record_glyphs(font, true, second);
  unsetenv("RECURVE_VECTOR");
  for (size_t i = 0; i < RECORDED_GLYPHS; i++) {
    assert_int_equal(first[i].size, second[i].size);
    assert_memory_equal(first[i].data, second[i].data, first[i].size);
    rcv_buffer_free(&first[i]);
    rcv_buffer_free(&second[i]);
  }
  rcv_font_destroy(font);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_standard_fit_holds_its_bound_and_its_count),
      cmocka_unit_test(the_fewest_fit_holds_its_bound_and_its_count),
      cmocka_unit_test(a_glyph_depends_on_neither_the_vector_unit_nor_the_glyphs_before)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
