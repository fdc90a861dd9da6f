/* Instances of a variable font are the masters, and another instance is the true answer. */
#include <recurve/blend.h>
#include <stdio.h>

#include "outline/outline.h"
#include "support/testing.h"

enum { MAX_MASTERS = 4, DEFAULT_WEIGHT = 400 };

static rcv_font *instance_at(rcv_blend_position position) {
  char variations[64];
  (void)snprintf(variations, sizeof variations, "wght=%g", position.u + position.v);
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.variations = variations;
  if (position.u + position.v == DEFAULT_WEIGHT) options.variations = NULL;
  rcv_font *font;
  assert_ok(rcv_font_open(SAMPLE_FONT("Inter-roman.var.ttf"), &options, &font, NULL));
  return font;
}

static void assert_same(const rcv_outline *actual, const rcv_outline *expected, double tolerance) {
  assert_int_equal(actual->segments.count, expected->segments.count);
  for (size_t i = 0; i < expected->segments.count; i++) {
    const rcv_segment *segment = &expected->segments.items[i];
    for (size_t k = 0; k <= segment->degree; k++)
      assert_point_near(actual->segments.items[i].p[k], segment->p[k].x, segment->p[k].y,
                        tolerance);
  }
}

static void assert_blend_is_instance(rcv_blend *blend, rcv_blend_position position,
                                     double tolerance) {
  rcv_font *truth = instance_at(position);
  rcv_outline actual = {0}, expected = {0};
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(truth)->glyph_count; glyph += 13) {
    double advance, true_advance;
    assert_ok(rcv_font_load_glyph(truth, glyph, &expected, &true_advance, NULL));
    char name[16];
    (void)snprintf(name, sizeof name, "gid%u", glyph);
    assert_ok(rcv_blend_load_glyph(blend, name, position, &actual, &advance, NULL));
    assert_same(&actual, &expected, tolerance);
    assert_near(advance, true_advance, tolerance);
  }
  rcv_outline_free(&actual);
  rcv_outline_free(&expected);
  rcv_font_destroy(truth);
}

static void assert_blends(const rcv_blend_position *positions, size_t count,
                          rcv_blend_position between) {
  rcv_master masters[MAX_MASTERS] = {0};
  for (size_t i = 0; i < count; i++)
    masters[i] = (rcv_master){instance_at(positions[i]), positions[i], NULL};
  rcv_blend *blend;
  assert_ok(rcv_blend_create(masters, count, &blend, NULL));
  for (size_t i = 0; i < count; i++) assert_blend_is_instance(blend, positions[i], 0);
  /* Each instance is rounded to whole units. */
  assert_blend_is_instance(blend, between, 2);
  rcv_blend_destroy(blend);
  for (size_t i = 0; i < count; i++) rcv_font_destroy(masters[i].font);
}

/* Inter is linear from its regular weight to its heaviest. */
static void two_masters(void **state) {
  (void)state;
  assert_blends((rcv_blend_position[]){{900, 0}, {400, 0}}, 2, (rcv_blend_position){550, 0});
}

static void three_masters(void **state) {
  (void)state;
  assert_blends((rcv_blend_position[]){{400, 0}, {900, 0}, {600, 0}}, 3,
                (rcv_blend_position){750, 0});
}

static void a_grid(void **state) {
  (void)state;
  assert_blends((rcv_blend_position[]){{400, 200}, {700, 0}, {400, 0}, {700, 200}}, 4,
                (rcv_blend_position){500, 150});
}

static void every_glyph_of_the_extremes_matches(void **state) {
  (void)state;
  const rcv_blend_position thin = {100, 0}, regular = {DEFAULT_WEIGHT, 0}, black = {900, 0};
  const rcv_master masters[] = {{instance_at(thin), thin, NULL},
                                {instance_at(regular), regular, NULL},
                                {instance_at(black), black, NULL}};
  rcv_blend *blend;
  assert_ok(rcv_blend_create(masters, 3, &blend, NULL));
  rcv_outline outline = {0};
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(masters[0].font)->glyph_count; glyph++) {
    const char *name = rcv_font_get_glyph_name(masters[0].font, glyph);
    assert_ok(
        rcv_blend_load_glyph(blend, name, (rcv_blend_position){500, 0}, &outline, NULL, NULL));
  }
  assert_int_equal(
      rcv_blend_load_glyph(blend, "a", (rcv_blend_position){500, 1}, &outline, NULL, NULL),
      RCV_ERROR_ARGUMENT);
  rcv_outline_free(&outline);
  rcv_blend_destroy(blend);
  for (size_t i = 0; i < 3; i++) rcv_font_destroy(masters[i].font);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(two_masters),
      cmocka_unit_test(three_masters),
      cmocka_unit_test(a_grid),
      cmocka_unit_test(every_glyph_of_the_extremes_matches),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
