#include <math.h>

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

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(an_instance_opens_by_its_coordinates),
                                     cmocka_unit_test(a_coordinate_comes_back_as_it_was_given),
                                     cmocka_unit_test(wrong_coordinates_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
