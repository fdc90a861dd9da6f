#include "load/glyph_reader.h"
#include "support/testing.h"

static rcv_font *open_font(const char *path) {
  rcv_font *font;
  assert_ok(rcv_font_open(path, NULL, &font, NULL));
  return font;
}

static void place_afresh(rcv_truetype_glyph *glyph, const rcv_truetype_tables *tables, uint32_t id,
                         const rcv_position *position) {
  assert_ok(rcv_truetype_glyph_decode(glyph, tables, id, position, NULL));
  rcv_truetype_glyph_place(glyph, position);
}

static size_t count_segments(const rcv_truetype_glyph *glyph) {
  rcv_outline outline = {.keeps_empty_segments = true};
  rcv_contour_points_draw(&glyph->contours, &outline);
  assert_ok(rcv_outline_finish(&outline, NULL));
  const size_t count = outline.segments.count;
  rcv_outline_free(&outline);
  return count;
}

static void one_decoding_serves_every_position(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("Inter-roman.var.ttf"));
  const rcv_truetype_tables tables = rcv_font_truetype_tables(font);
  const rcv_position positions[] = {{1, {16384}}, {1, {-5000}}, {0}, {1, {9830}}};
  rcv_truetype_glyph once = {0}, afresh = {0};
  for (uint32_t id = 0; id < tables.glyph_count; id += 7) {
    assert_ok(rcv_truetype_glyph_decode(&once, &tables, id, NULL, NULL));
    rcv_truetype_glyph_place(&once, &(rcv_position){0});
    const size_t segment_count = count_segments(&once);
    for (size_t p = 0; p < RCV_COUNT_OF(positions); p++) {
      rcv_truetype_glyph_place(&once, &positions[p]);
      place_afresh(&afresh, &tables, id, &positions[p]);
      assert_int_equal(count_segments(&once), segment_count);
      assert_near(once.advance_width, afresh.advance_width, 0);
      for (size_t i = 0; i < once.contours.points.count; i++)
        assert_true(rcv_same_point(once.contours.points.items[i], afresh.contours.points.items[i]));
    }
  }
  rcv_truetype_glyph_free(&once);
  rcv_truetype_glyph_free(&afresh);
  rcv_font_destroy(font);
}

/* Returns the number of components checked. */
static size_t check_placements(const char *path, const rcv_position *position) {
  rcv_font *font = open_font(path);
  const rcv_truetype_tables tables = rcv_font_truetype_tables(font);
  rcv_truetype_glyph whole = {0}, part = {0};
  size_t checked = 0;
  for (uint32_t id = 0; id < tables.glyph_count; id++) {
    place_afresh(&whole, &tables, id, position);
    const rcv_point *expected = whole.contours.points.items;
    for (size_t c = 0; c < whole.component_count; c++, checked++) {
      place_afresh(&part, &tables, whole.components.items[c].glyph, position);
      for (size_t i = 0; i < part.contours.points.count; i++, expected++)
        assert_point_near(
            rcv_transform_point(&whole.placements.items[c], part.contours.points.items[i]),
            expected->x, expected->y, 1e-9);
    }
  }
  rcv_truetype_glyph_free(&whole);
  rcv_truetype_glyph_free(&part);
  rcv_font_destroy(font);
  return checked;
}

static void placed_components_add_up_to_their_glyph(void **state) {
  (void)state;
  assert_true(check_placements(SAMPLE_FONT("DejaVuSans.ttf"), &(rcv_position){0}) > 1000);
  assert_true(check_placements(SAMPLE_FONT("Inter-roman.var.ttf"), &(rcv_position){1, {7000}}) >
              1000);
}

static void a_composite_glyph_has_its_components_regions(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("Inter-roman.var.ttf"));
  const rcv_truetype_tables tables = rcv_font_truetype_tables(font);
  rcv_truetype_glyph glyph = {0};
  assert_ok(
      rcv_truetype_glyph_decode(&glyph, &tables, rcv_font_map_character(font, 0xE9), NULL, NULL));
  assert_int_equal(glyph.component_count, 2);
  /* The offsets, the letter and the accent each have a light and a heavy master. */
  assert_int_equal(glyph.variations.tuples.count, 6);
  for (size_t i = 0; i < 6; i++)
    assert_int_equal(abs(rcv_truetype_glyph_region(&glyph, i)->peak), RCV_F2DOT14_ONE);
  rcv_truetype_glyph_free(&glyph);
  rcv_font_destroy(font);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_decoding_serves_every_position),
      cmocka_unit_test(placed_components_add_up_to_their_glyph),
      cmocka_unit_test(a_composite_glyph_has_its_components_regions),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
