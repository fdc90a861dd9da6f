/* The outline calls as a program sees them, through the public headers alone. */
#include <png.h>
#include <recurve/recurve.h>
#include <stdio.h>
#include <string.h>

#include "support/testing.h"

#if !RCV_VERSION_AT_LEAST(0, 999, 999) || RCV_VERSION_AT_LEAST(RCV_VERSION_MAJOR, 999, 0) ||       \
    !RCV_VERSION_AT_LEAST(RCV_VERSION_MAJOR, RCV_VERSION_MINOR, RCV_VERSION_PATCH)
#error "the version test is wrong"
#endif

#define SQUARE "M0 0 L10 0 L10 10 L0 10 Z"

static rcv_outline *outline_of(const char *path) {
  rcv_outline *outline = rcv_outline_create();
  assert_non_null(outline);
  draw_path(outline, path);
  return outline;
}

static void assert_refused(rcv_status status, const rcv_error *error, const char *words) {
  assert_int_equal(status, RCV_ERROR_ARGUMENT);
  assert_non_null(strstr(error->message, words));
}

static void the_library_has_the_version_of_its_headers(void **state) {
  (void)state;
  char expected[32];
  (void)snprintf(expected, sizeof expected, "%d.%d.%d", RCV_VERSION_MAJOR, RCV_VERSION_MINOR,
                 RCV_VERSION_PATCH);
  assert_string_equal(rcv_version(), expected);
}

static void an_outline_appended_to_itself_unites_with_its_copy(void **state) {
  (void)state;
  rcv_outline *shape = outline_of(SQUARE), *square = outline_of(SQUARE);
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  rcv_outline_append(shape, shape, &(rcv_transform){1, 0, 0, 1, {3, 4}});
  assert_ok(rcv_outline_finish(shape, NULL));
  assert_int_equal(rcv_outline_contour_count(shape), 2);
  rcv_overlap_result result;
  assert_ok(rcv_remove_overlaps(remover, shape, &result, NULL));
  assert_int_equal(result, RCV_OVERLAP_REMOVED);
  assert_near(rcv_outline_contour_area(shape, 0), 200 - 7 * 6, 1e-9);
  assert_near(rcv_outline_contour_area(shape, 1), 0, 0);
  rcv_gap gap;
  assert_ok(rcv_outline_distance(shape, square, 1e-6, &gap, NULL));
  assert_near(gap.distance, 5, 1e-6);
  assert_point_near(gap.ends[0], 13, 14, 1e-3);
  assert_point_near(gap.ends[1], 10, 10, 1e-3);
  rcv_overlap_remover_destroy(remover);
  rcv_outline_destroy(shape);
  rcv_outline_destroy(square);
}

static void a_mirror_reverses_and_orienting_restores(void **state) {
  (void)state;
  rcv_outline *shape = outline_of(SQUARE);
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  rcv_outline_transform(shape, &(rcv_transform){-2, 1, 0, 1, {5, 0}});
  assert_point_near(rcv_outline_bounds(shape).min, -15, 0, 0);
  assert_point_near(rcv_outline_bounds(shape).max, 15, 10, 0);
  assert_near(rcv_outline_contour_area(shape, 0), -200, 0);
  assert_ok(rcv_orient_contours(remover, shape, NULL));
  assert_near(rcv_outline_contour_area(shape, 0), 200, 0);
  rcv_outline_reverse_contour(shape, 0);
  rcv_outline_reverse_contour(shape, 1);
  assert_near(rcv_outline_contour_area(shape, 0), -200, 0);
  rcv_overlap_remover_destroy(remover);
  rcv_outline_destroy(shape);
}

static void a_shape_squashed_to_a_line_or_a_point_has_no_fill(void **state) {
  (void)state;
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  for (int width = 0; width < 2; width++) {
    rcv_outline *shape = outline_of("M0 0 L10 0 L10 10 Q5 20 0 10 Z");
    rcv_outline_transform(shape, &(rcv_transform){.xx = width, .shift = {7, 7}});
    assert_ok(rcv_remove_overlaps(remover, shape, NULL, NULL));
    assert_int_equal(rcv_outline_contour_count(shape), 0);
    rcv_outline_destroy(shape);
  }
  rcv_overlap_remover_destroy(remover);
}

static void unfinished_outlines_and_senseless_numbers_are_refused(void **state) {
  (void)state;
  rcv_outline *open = rcv_outline_create(), *square = outline_of(SQUARE);
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  rcv_error error;
  rcv_gap gap;
  rcv_outline_line_to(open, (rcv_point){5, 5});
  assert_refused(rcv_remove_overlaps(remover, open, NULL, &error), &error, "unfinished");
  assert_refused(rcv_orient_contours(remover, open, &error), &error, "unfinished");
  assert_refused(rcv_outline_distance(open, square, 1, &gap, &error), &error, "unfinished");
  assert_refused(rcv_outline_distance(square, open, 1, &gap, &error), &error, "unfinished");
  assert_refused(rcv_outline_distance(square, square, 0, &gap, &error), &error, "precision");
  assert_refused(rcv_outline_distance(square, square, NAN, &gap, &error), &error, "precision");
  rcv_outline_append(square, open, NULL);
  assert_refused(rcv_outline_finish(square, &error), &error, "unfinished");
  draw_path(square, SQUARE);
  rcv_outline_transform(square, &(rcv_transform){.xx = 1e308, .yy = 1});
  assert_int_equal(rcv_orient_contours(remover, square, NULL), RCV_ERROR_ARGUMENT);
  assert_refused(rcv_outline_finish(square, &error), &error, "not finite");
  rcv_overlap_remover_destroy(remover);
  rcv_outline_destroy(open);
  rcv_outline_destroy(square);
}

static void a_bitmap_becomes_black_ink_on_white(void **state) {
  (void)state;
  uint8_t pixels[] = {0, 255, 77, 55, 1, 77}, greys[4];
  rcv_output *output;
  assert_ok(rcv_bitmap_to_png(&(rcv_bitmap){pixels, 2, 2, .stride = 3}, &output, NULL));
  const rcv_output_part *file = rcv_output_get_part(output, 0);
  png_image image = {.version = PNG_IMAGE_VERSION};
  assert_true(png_image_begin_read_from_memory(&image, file->data, file->size));
  assert_true(image.width == 2 && image.height == 2 && image.format == PNG_FORMAT_GRAY);
  assert_true(png_image_finish_read(&image, NULL, greys, 0, NULL));
  assert_memory_equal(greys, ((uint8_t[]){255, 0, 200, 254}), sizeof greys);
  rcv_output_destroy(output);
  rcv_error error;
  assert_refused(rcv_bitmap_to_png(&(rcv_bitmap){pixels, 0, 2, 3}, &output, &error), &error,
                 "pixel");
  assert_refused(rcv_bitmap_to_png(&(rcv_bitmap){pixels, 2, 2, 1}, &output, &error), &error,
                 "stride");
  assert_int_equal(rcv_bitmap_to_png(&(rcv_bitmap){pixels, 1, 65536, 1}, &output, NULL),
                   RCV_ERROR_LIMIT);
  assert_null(output);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_library_has_the_version_of_its_headers),
      cmocka_unit_test(an_outline_appended_to_itself_unites_with_its_copy),
      cmocka_unit_test(a_mirror_reverses_and_orienting_restores),
      cmocka_unit_test(a_shape_squashed_to_a_line_or_a_point_has_no_fill),
      cmocka_unit_test(unfinished_outlines_and_senseless_numbers_are_refused),
      cmocka_unit_test(a_bitmap_becomes_black_ink_on_white)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
