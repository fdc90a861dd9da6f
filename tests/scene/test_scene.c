/* Marks are read back with libpng and held against their geometry. */
#include "support/testing.h"

#include <png.h>

#include "preview/captions.h"
#include "preview/look.h"
#include "preview/loupe.h"

enum { SIDE = 160 };
static const rcv_color black = {0, 0, 0, 255};

typedef struct picture {
  uint8_t grey[SIDE][SIDE];
} picture;

static rcv_scene *open_scene(void) {
  rcv_scene *scene;
  assert_ok(rcv_scene_create(RCV_PICTURE_PNG, &(rcv_canvas_settings){SIDE, SIDE, RCV_PAPER, true},
                             &scene, NULL));
  return scene;
}

static picture close_scene(rcv_scene *scene) {
  rcv_output *output = rcv_output_create();
  assert_ok(rcv_scene_finish(scene, output, NULL));
  const rcv_output_part *part = rcv_output_get_part(output, 0);
  png_image image = {.version = PNG_IMAGE_VERSION};
  assert_true(png_image_begin_read_from_memory(&image, part->data, part->size));
  assert_true(image.width == SIDE && image.height == SIDE);
  image.format = PNG_FORMAT_GRAY;
  picture read;
  assert_true(png_image_finish_read(&image, NULL, read.grey, 0, NULL));
  rcv_output_destroy(output);
  rcv_scene_destroy(scene);
  return read;
}

static double inked_area(picture drawn) {
  double area = 0;
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++) area += 1 - drawn.grey[y][x] / 255.0;
  return area;
}

/* From the first inked pixel to the last. */
static rcv_box inked_box(picture drawn) {
  rcv_box box = {{SIDE, SIDE}, {0, 0}};
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      if (drawn.grey[y][x] < 255) box = rcv_box_with_point(box, (rcv_point){x + 0.5, y + 0.5});
  return box;
}

static void marks_have_their_areas(void **state) {
  (void)state;
  rcv_scene *scene = open_scene();
  rcv_scene_dot(scene, (rcv_point){80.3, 70.6}, 30, black);
  assert_near(inked_area(close_scene(scene)), M_PI * 30 * 30, 3);
  scene = open_scene();
  rcv_scene_ring(scene, (rcv_point){80.3, 70.6}, 50, (rcv_stroke){4, black});
  assert_near(inked_area(close_scene(scene)), 2 * M_PI * 50 * 4, 3);
  scene = open_scene();
  rcv_scene_line(scene, (rcv_point){20, 20}, (rcv_point){80, 100}, (rcv_stroke){10, black});
  assert_near(inked_area(close_scene(scene)), 100 * 10 + M_PI * 5 * 5, 1);
}

static double distance_to_samples(const rcv_point *samples, size_t count, rcv_point point) {
  double nearest = INFINITY;
  for (size_t i = 0; i < count; i++) nearest = rcv_min(nearest, rcv_distance(samples[i], point));
  return nearest;
}

/* The pen is translucent, so a place that is painted twice would show. */
static void a_stroke_paints_once_all_within_its_reach(void **state) {
  (void)state;
  enum { SEGMENTS = 3, STEPS = 600, SAMPLES = SEGMENTS * STEPS };
  test_random random = {1};
  for (int round = 0; round < 12; round++) {
    rcv_segment chain[SEGMENTS];
    rcv_point samples[SAMPLES], pen = {80, 80};
    for (size_t i = 0; i < SEGMENTS; i++) {
      chain[i] = (rcv_segment){{pen}, 1 + random_below(&random, 3)};
      for (uint32_t j = 1; j <= chain[i].degree; j++)
        pen = chain[i].p[j] =
            (rcv_point){random_between(&random, 30, 130), random_between(&random, 30, 130)};
      if (round % 2 && i == SEGMENTS - 1) chain[i].p[chain[i].degree] = chain[0].p[0];
      for (size_t j = 0; j < STEPS; j++)
        samples[i * STEPS + j] = rcv_segment_point(&chain[i], (double)j / (STEPS - 1));
    }
    const double radius = random_between(&random, 2, 14);
    rcv_scene *scene = open_scene();
    rcv_scene_stroke(scene, chain, SEGMENTS, NULL, (rcv_stroke){2 * radius, {0, 0, 0, 128}});
    const picture drawn = close_scene(scene);
    for (int y = 0; y < SIDE; y += 3)
      for (int x = 0; x < SIDE; x += 3) {
        const double distance =
            distance_to_samples(samples, SAMPLES, (rcv_point){x + 0.5, y + 0.5});
        if (fabs(distance - radius) > 1)
          assert_near(drawn.grey[y][x], distance < radius ? 127 : 255, 2);
      }
  }
}

static void a_label_lies_where_it_is_aligned(void **state) {
  (void)state;
  static const rcv_align alignments[] = {RCV_ALIGN_LEFT, RCV_ALIGN_CENTRE, RCV_ALIGN_RIGHT};
  for (int i = 0; i < 3; i++) {
    rcv_scene *scene = open_scene();
    const double width = rcv_scene_label(scene, (rcv_point){80, 100}, "HIH",
                                         (rcv_label_style){30, black, alignments[i]});
    const rcv_box ink = inked_box(close_scene(scene));
    assert_near((ink.min.x + ink.max.x) / 2, 80 + (1 - i) * width / 2, 1);
    assert_near(ink.max.y, 99.5, 0);
  }
}

/* Small letters are copied from a cache, and large ones are filled. */
static void labels_of_any_size_have_the_same_ink(void **state) {
  (void)state;
  double areas[2];
  const double sizes[] = {11, 44};
  for (int i = 0; i < 2; i++) {
    rcv_scene *scene = open_scene();
    rcv_scene_label(scene, (rcv_point){5.3, 100}, "jag.jag",
                    (rcv_label_style){sizes[i], black, RCV_ALIGN_LEFT});
    areas[i] = inked_area(close_scene(scene)) / (sizes[i] * sizes[i]);
  }
  assert_near(areas[0] / areas[1], 1, 0.02);
}

static void a_fitted_label_keeps_to_its_room(void **state) {
  (void)state;
  for (int room = 40; room < 150; room += 13) {
    rcv_scene *scene = open_scene();
    rcv_scene_fitted_label(scene, (rcv_point){0, 100}, "WWWWéééééiiiiiiiiMMMMMMMMMMMM",
                           (rcv_label_style){13, black, RCV_ALIGN_LEFT}, room);
    assert_in_range(inked_box(close_scene(scene)).max.x, room / 2, room);
  }
}

/* The window looks at a corner of a huge square, so a quarter of it is filled. */
static void a_loupe_shows_only_its_window(void **state) {
  (void)state;
  rcv_outline square = {0};
  draw_path(&square, "M 10 10 L 900 10 L 900 900 L 10 900 Z");
  const rcv_loupe loupe = {{80, 80}, 60, {10, 10}, 5000};
  rcv_scene *scene = open_scene();
  assert_ok(rcv_loupe_draw_outline(scene, &loupe, &square, black, (rcv_stroke){0, black}, NULL));
  const picture drawn = close_scene(scene);
  assert_near(inked_area(drawn), M_PI * 60 * 60 / 4, 15);
  assert_point_near(inked_box(drawn).min, 80.5, 20.5, 0);
  assert_point_near(inked_box(drawn).max, 139.5, 79.5, 0);
  rcv_outline_free(&square);
}

static void a_failure_sticks_until_the_end(void **state) {
  (void)state;
  const rcv_picture_format formats[] = {RCV_PICTURE_PNG, RCV_PICTURE_SVG};
  for (int i = 0; i < 2; i++) {
    rcv_scene *scene;
    rcv_canvas_settings settings = {1e9, 1e9, RCV_PAPER, false};
    assert_int_equal(rcv_scene_create(formats[i], &settings, &scene, NULL), RCV_ERROR_LIMIT);
    settings.width = settings.height = SIDE;
    assert_ok(rcv_scene_create(formats[i], &settings, &scene, NULL));
    rcv_scene_line(scene, (rcv_point){0, 0}, (rcv_point){NAN, 1}, (rcv_stroke){1, black});
    rcv_scene_dot(scene, (rcv_point){5, 5}, 2, black);
    rcv_output *output = rcv_output_create();
    assert_int_equal(rcv_scene_finish(scene, output, NULL), RCV_ERROR_ARGUMENT);
    assert_null(rcv_output_get_part(output, 0));
    rcv_output_destroy(output);
    rcv_scene_destroy(scene);
  }
}

static void numbers_are_short_and_rounded(void **state) {
  (void)state;
  static const struct {
    double value;
    int places;
    const char *text;
  } cases[] = {{2.048, 2, "2.05"}, {-483, 1, "−483"}, {0.05, 4, "0.05"},
               {-0.004, 2, "0"},   {9.999, 2, "10"},  {1.5, 3, "1.5"}};
  for (size_t i = 0; i < RCV_COUNT_OF(cases); i++) {
    rcv_caption caption = {0};
    rcv_caption_add_number(&caption, cases[i].value, cases[i].places);
    assert_string_equal(caption.text, cases[i].text);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(marks_have_their_areas),
                                     cmocka_unit_test(a_stroke_paints_once_all_within_its_reach),
                                     cmocka_unit_test(a_label_lies_where_it_is_aligned),
                                     cmocka_unit_test(labels_of_any_size_have_the_same_ink),
                                     cmocka_unit_test(a_fitted_label_keeps_to_its_room),
                                     cmocka_unit_test(a_loupe_shows_only_its_window),
                                     cmocka_unit_test(a_failure_sticks_until_the_end),
                                     cmocka_unit_test(numbers_are_short_and_rounded)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
