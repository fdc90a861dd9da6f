#include <math.h>
#include <recurve/convert.h>

#include "load/font.h"
#include "support/testing.h"

static rcv_status open_at(const double *coordinates, size_t count, rcv_font **font) {
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.coordinates = coordinates;
  options.coordinate_count = count;
  return rcv_font_open(SAMPLE_FONT("Inter-roman.var.ttf"), &options, font, NULL);
}

static void an_instance_opens_by_its_coordinates(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(open_at(NULL, 0, &font));
  const uint32_t count = rcv_font_get_info(font)->instance_count;
  assert_int_equal(count, 9);
  double weight;
  for (uint32_t i = 0; i < count; i++) {
    assert_true(rcv_font_get_instance_coordinates(font, i, &weight));
    assert_near(weight, 100 * (i + 1), 0);
    rcv_font *instance;
    assert_ok(open_at(&weight, 1, &instance));
    assert_string_equal(rcv_font_get_info(instance)->style_name,
                        rcv_font_get_instance_name(font, i));
    rcv_font_destroy(instance);
  }
  assert_false(rcv_font_get_instance_coordinates(font, count, &weight));
  rcv_font_destroy(font);
}

/* The axis runs from 400 to 900 above its default: 50.6 / 500 * 16384 is 1658.06. */
static void a_coordinate_comes_back_as_it_was_given(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(open_at((const double[]){450.6}, 1, &font));
  assert_near(rcv_font_get_axis(font, 0)->value, 450.6, 0);
  assert_int_equal(rcv_font_position(font)->coordinates[0], 1658);
  rcv_font_destroy(font);
}

static void wrong_coordinates_are_refused(void **state) {
  (void)state;
  rcv_font *font;
  assert_int_equal(open_at((const double[]){901}, 1, &font), RCV_ERROR_ARGUMENT);
  assert_int_equal(open_at((const double[]){NAN}, 1, &font), RCV_ERROR_ARGUMENT);
  assert_int_equal(open_at((const double[]){400, 0}, 2, &font), RCV_ERROR_ARGUMENT);
}

static rcv_output *convert(rcv_font *font) {
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  options.format = RCV_FORMAT_AFM;
  rcv_output *output;
  assert_ok(rcv_convert(font, &options, &output, NULL));
  return output;
}

static void assert_same_font(rcv_font *a, rcv_font *b) {
  rcv_output *outputs[] = {convert(a), convert(b)};
  const rcv_output_part *first = rcv_output_get_part(outputs[0], 0),
                        *second = rcv_output_get_part(outputs[1], 0);
  assert_int_equal(first->size, second->size);
  assert_memory_equal(first->data, second->data, first->size);
  size_t i = 0;
  for (; rcv_output_get_note(outputs[0], i); i++)
    assert_string_equal(rcv_output_get_note(outputs[0], i), rcv_output_get_note(outputs[1], i));
  assert_null(rcv_output_get_note(outputs[1], i));
  rcv_output_destroy(outputs[0]);
  rcv_output_destroy(outputs[1]);
}

static double advance_of_m(rcv_font *font) {
  rcv_outline outline = {0};
  double advance;
  assert_ok(rcv_font_load_glyph(font, rcv_font_map_character(font, 'm'), &outline, &advance, NULL));
  rcv_outline_free(&outline);
  return advance;
}

static void a_moved_font_is_one_opened_there(void **state) {
  (void)state;
  rcv_font *font, *regular, *bold;
  assert_ok(open_at((const double[]){100}, 1, &font));
  assert_ok(open_at(NULL, 0, &regular));
  assert_ok(open_at((const double[]){700}, 1, &bold));
  assert_true(advance_of_m(font) < advance_of_m(regular));
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.instance = "Bold";
  assert_ok(rcv_font_set_position(font, &options, NULL));
  options.instance = "Thin";
  options.variations = "wght=901";
  assert_int_equal(rcv_font_set_position(font, &options, NULL), RCV_ERROR_ARGUMENT);
  assert_string_equal(rcv_font_get_info(font)->style_name, "Bold");
  assert_near(rcv_font_get_axis(font, 0)->value, 700, 0);
  assert_near(advance_of_m(font), advance_of_m(bold), 0);
  assert_ok(rcv_font_set_position(font, NULL, NULL));
  assert_same_font(font, regular);
  rcv_font_destroy(font);
  rcv_font_destroy(regular);
  rcv_font_destroy(bold);
}

static void a_reader_has_its_own_position(void **state) {
  (void)state;
  rcv_font *font, *black;
  assert_ok(open_at(NULL, 0, &font));
  assert_ok(open_at((const double[]){900}, 1, &black));
  rcv_glyph_reader *reader;
  assert_ok(rcv_glyph_reader_create(font, &reader, NULL));
  rcv_glyph_reader_set_position(reader, &(rcv_position){1, {RCV_F2DOT14_ONE}});
  rcv_outline outline = {0};
  double advance;
  assert_ok(
      rcv_glyph_reader_load(reader, rcv_font_map_character(font, 'm'), &outline, &advance, NULL));
  assert_near(advance, advance_of_m(black), 0);
  assert_true(advance > advance_of_m(font));
  rcv_outline_free(&outline);
  rcv_glyph_reader_destroy(reader);
  rcv_font_destroy(font);
  rcv_font_destroy(black);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(an_instance_opens_by_its_coordinates),
                                     cmocka_unit_test(a_coordinate_comes_back_as_it_was_given),
                                     cmocka_unit_test(wrong_coordinates_are_refused),
                                     cmocka_unit_test(a_moved_font_is_one_opened_there),
                                     cmocka_unit_test(a_reader_has_its_own_position)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
