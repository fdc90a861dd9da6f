#include "load/font.h"
#include "support/testing.h"

static rcv_font *open_font(const char *path, const char *variations, const char *instance) {
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.variations = variations;
  options.instance = instance;
  rcv_font *font;
  assert_ok(rcv_font_open(path, &options, &font, NULL));
  return font;
}

static uint32_t find(const rcv_font *font, const char *text) {
  uint32_t glyph;
  assert_ok(rcv_font_find_glyph(font, text, &glyph, NULL));
  return glyph;
}

static void check_glyph(rcv_font *font, const char *text, double advance, rcv_box bounds) {
  rcv_outline outline = {0};
  double loaded_advance;
  assert_ok(rcv_font_load_glyph(font, find(font, text), &outline, &loaded_advance, NULL));
  assert_near(loaded_advance, advance, 0);
  assert_point_near(rcv_outline_bounds(&outline).min, bounds.min.x, bounds.min.y, 0);
  assert_point_near(rcv_outline_bounds(&outline).max, bounds.max.x, bounds.max.y, 0);
  rcv_outline_free(&outline);
}

static void truetype_comes_back_exactly(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("DejaVuSans.ttf"), NULL, NULL);
  assert_string_equal(rcv_font_get_info(font)->postscript_name, "DejaVuSans");
  check_glyph(font, "A", 1401, (rcv_box){{16, 0}, {1384, 1493}});
  check_glyph(font, "Aacute", 1401, (rcv_box){{16, 0}, {1384, 1899}});
  rcv_font_destroy(font);
}

static double slack_of(rcv_font *font, const char *name) {
  rcv_glyph_reader *reader;
  rcv_outline outline = {0};
  assert_ok(rcv_glyph_reader_create(font, &reader, NULL));
  assert_ok(rcv_glyph_reader_load(reader, find(font, name), &outline, NULL, NULL));
  const double slack = rcv_glyph_reader_slack(reader);
  rcv_outline_free(&outline);
  rcv_glyph_reader_destroy(reader);
  return slack;
}

static void only_computed_points_have_slack(void **state) {
  (void)state;
  const char *const paths[] = {SAMPLE_FONT("DejaVuSans.ttf"), SAMPLE_FONT("c0648bt_.pfb"),
                               SAMPLE_FONT("Cantarell-Regular.otf")};
  for (size_t i = 0; i < RCV_COUNT_OF(paths); i++) {
    rcv_font *font = open_font(paths[i], NULL, NULL);
    assert_near(slack_of(font, "A") + slack_of(font, "Aacute"), 0, 0);
    rcv_font_destroy(font);
  }
  rcv_font *font = open_font(SAMPLE_FONT("Inter-roman.var.ttf"), "wght=700", NULL);
  assert_true(slack_of(font, "A") > 0 && slack_of(font, "Á") < 0.1);
  rcv_font_destroy(font);
}

static void glyphs_are_found_four_ways(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("DejaVuSans.ttf"), NULL, NULL);
  const char *const ways[] = {"é", "eacute", "U+00E9", "gid171"};
  for (size_t i = 0; i < RCV_COUNT_OF(ways); i++) assert_int_equal(find(font, ways[i]), 171);
  const char *const missing[] = {"", "明", "nothing", "U+110000", "gid99999", "gid-1"};
  uint32_t glyph;
  for (size_t i = 0; i < RCV_COUNT_OF(missing); i++)
    assert_int_equal(rcv_font_find_glyph(font, missing[i], &glyph, NULL), RCV_ERROR_ARGUMENT);
  assert_null(rcv_font_get_glyph_name(font, rcv_font_get_info(font)->glyph_count));
  rcv_font_destroy(font);
}

static void type1_shapes_with_the_kerning_of_its_afm(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("c0648bt_.pfb"), NULL, NULL);
  hb_font_t *shaper;
  assert_ok(rcv_font_shaper(font, &shaper, NULL));
  hb_buffer_t *text = hb_buffer_create();
  hb_buffer_add_utf8(text, "AV", -1, 0, -1);
  hb_buffer_guess_segment_properties(text);
  hb_shape(shaper, text, NULL, 0);
  const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(text, NULL);
  assert_int_equal(positions[0].x_advance + positions[1].x_advance, 639 + 618 - 56);
  hb_buffer_destroy(text);
  rcv_font_destroy(font);
}

static void a_position_takes_its_instances_name(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("Inter-roman.var.ttf"), "wght=700", NULL);
  assert_string_equal(rcv_font_get_info(font)->style_name, "Bold");
  assert_true(rcv_font_get_metadata(font)->is_bold);
  rcv_font_destroy(font);
  font = open_font(SAMPLE_FONT("Inter-roman.var.ttf"), NULL, "semibold");
  assert_near(rcv_font_get_axis(font, 0)->value, 600, 0);
  rcv_font_destroy(font);
}

static void characters_are_listed_in_order(void **state) {
  (void)state;
  rcv_font *font = open_font(SAMPLE_FONT("DejaVuSans.ttf"), NULL, NULL);
  uint32_t count = 0, code_point = 0, previous = 0;
  for (uint32_t glyph; (glyph = rcv_font_get_character(font, count, &code_point)) != 0; count++) {
    assert_true(code_point > previous);
    if (count == 0) assert_string_equal(rcv_font_get_glyph_name(font, glyph), "space");
    assert_int_equal(glyph, rcv_font_map_character(font, code_point));
    previous = code_point;
  }
  assert_int_equal(count, rcv_font_get_info(font)->character_count);
  assert_true(code_point == previous && code_point > 0xFFFF);
  rcv_font_destroy(font);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(truetype_comes_back_exactly),
      cmocka_unit_test(only_computed_points_have_slack),
      cmocka_unit_test(glyphs_are_found_four_ways),
      cmocka_unit_test(characters_are_listed_in_order),
      cmocka_unit_test(type1_shapes_with_the_kerning_of_its_afm),
      cmocka_unit_test(a_position_takes_its_instances_name),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
