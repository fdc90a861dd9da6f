/* Stems of shapes whose sides are known by construction, and the formats' rules on random ones. */
#include <stdio.h>

#include "hint/hints.h"
#include "support/testing.h"

static const rcv_font_hints FONT = {.units_per_em = 1000,
                                    .blue_values = {6, {-12, 0, 500, 512, 700, 712}},
                                    .other_blues = {2, {-212, -200}},
                                    .stem_snap_h = {1, {60}},
                                    .stem_snap_v = {1, {80}},
                                    .blue_scale = 0.039625,
                                    .blue_shift = 7,
                                    .blue_fuzz = 1,
                                    .std_hw = 60,
                                    .std_vw = 80};

static const char LETTER_H[] = "M100 0 L180 0 L180 320 L520 320 L520 0 L600 0 L600 700 L520 700 "
                               "L520 380 L180 380 L180 700 L100 700 Z";

typedef struct bench {
  rcv_hinter *hinter;
  rcv_outline outline;
  const rcv_glyph_hints *hints;
} bench;

static int set_up(void **state) {
  bench *b = *state = calloc(1, sizeof *b);
  return !b || !(b->hinter = rcv_hinter_create(&FONT));
}

static int tear_down(void **state) {
  bench *b = *state;
  rcv_hinter_destroy(b->hinter);
  rcv_outline_free(&b->outline);
  free(b);
  return 0;
}

static bool is_active(const rcv_hint_mask *mask, size_t stem) {
  return !mask || (mask->active[stem / 8] & (0x80 >> (stem % 8)));
}

static double low_side(rcv_stem stem) { return stem.edge + fmin(stem.width, 0); }
static double high_side(rcv_stem stem) { return stem.edge + fmax(stem.width, 0); }

static void check_apart(const rcv_glyph_hints *hints, const rcv_hint_mask *mask) {
  const size_t count = hints->horizontal_count + hints->vertical_count;
  for (size_t i = 0; i < count; i++)
    for (size_t j = i < hints->horizontal_count ? 0 : hints->horizontal_count; j < i; j++)
      if (is_active(mask, i) && is_active(mask, j))
        assert_true(high_side(hints->stems[j]) < low_side(hints->stems[i]) ||
                    high_side(hints->stems[i]) < low_side(hints->stems[j]));
}

static void check_mask_place(const rcv_outline *outline, const rcv_hint_mask *mask) {
  assert_true(mask->segment < outline->segments.count);
  const rcv_contour *contour = outline->contours.items;
  while (mask->segment >= contour->first + contour->count) contour++;
  if (mask->before_move)
    assert_int_equal(mask->segment, contour->first);
  else if (mask->segment + 1 == contour->first + contour->count)
    assert_int_not_equal(outline->segments.items[mask->segment].degree, 1);
}

/* Everything that hints.h promises. */
static void check_valid(const rcv_glyph_hints *hints, const rcv_outline *outline) {
  const size_t count = hints->horizontal_count + hints->vertical_count;
  assert_true(count <= 96);
  for (size_t i = 0; i < count; i++) {
    const rcv_stem stem = hints->stems[i];
    const bool is_ghost = stem.width == -20 || stem.width == -21;
    assert_true(stem.width > 0 || (is_ghost && i < hints->horizontal_count));
    assert_true(fabs(stem.edge) < 16384);
    if (i && i != hints->horizontal_count) {
      const rcv_stem before = hints->stems[i - 1];
      assert_true(before.edge < stem.edge ||
                  (before.edge == stem.edge && before.width < stem.width));
    }
    bool is_used = !hints->mask_count;
    for (size_t m = 0; m < hints->mask_count; m++) is_used |= is_active(&hints->masks[m], i);
    assert_true(is_used);
  }
  if (!hints->mask_count) check_apart(hints, NULL);
  for (size_t m = 0; m < hints->mask_count; m++) {
    const rcv_hint_mask *mask = &hints->masks[m];
    check_apart(hints, mask);
    check_mask_place(outline, mask);
    for (size_t i = count; i < RCV_MAX_STEMS; i++) assert_false(is_active(mask, i));
    if (m == 0)
      assert_true(mask->segment == 0 && mask->before_move);
    else
      assert_true(2 * mask[-1].segment + !mask[-1].before_move <
                  2 * mask->segment + !mask->before_move);
  }
}

static void hint_outline(bench *b) {
  assert_ok(rcv_outline_finish(&b->outline, NULL));
  assert_ok(rcv_hint_glyph(b->hinter, &b->outline, &b->hints, NULL));
  check_valid(b->hints, &b->outline);
}

static void hint_path(bench *b, const char *path) {
  rcv_outline_clear(&b->outline);
  draw_path(&b->outline, path);
  hint_outline(b);
}

/* Compares the stems with text such as "h 0 60, v 100 80": each one's edge and width. */
static void assert_stems(const bench *b, const char *expected) {
  char text[512] = "";
  int length = 0;
  for (size_t i = 0; i < b->hints->horizontal_count + b->hints->vertical_count; i++)
    length += snprintf(text + length, sizeof text - (size_t)length, "%s%c %g %g", i ? ", " : "",
                       i < b->hints->horizontal_count ? 'h' : 'v', b->hints->stems[i].edge,
                       b->hints->stems[i].width);
  assert_string_equal(text, expected);
}

static void add_box(rcv_outline *outline, double x, double y, double width, double height) {
  rcv_outline_move_to(outline, (rcv_point){x, y});
  rcv_outline_line_to(outline, (rcv_point){x + width, y});
  rcv_outline_line_to(outline, (rcv_point){x + width, y + height});
  rcv_outline_line_to(outline, (rcv_point){x, y + height});
}

static void an_empty_glyph_has_no_stems(void **state) {
  hint_outline(*state);
  assert_stems(*state, "");
}

static void stem_ends_in_zones_get_ghosts(void **state) {
  bench *b = *state;
  hint_path(b, LETTER_H);
  assert_stems(b, "h 21 -21, h 320 60, h 700 -20, v 100 80, v 520 80");
  assert_int_equal(b->hints->mask_count, 0);
  hint_path(b, "M100 -200 L180 -200 L180 600 L100 600 Z");
  assert_stems(b, "h -179 -21, v 100 80");
}

static void a_zone_holds_only_its_own_side_of_the_ink(void **state) {
  hint_path(*state, "M100 500 L180 500 L180 900 L100 900 Z M300 -400 L380 -400 L380 0 L300 0 Z");
  assert_stems(*state, "v 100 80, v 300 80");
}

static void a_ring_has_four_stems(void **state) {
  hint_path(*state,
            "M300 -12 C438 -12 550 105 550 250 C550 395 438 512 300 512 C162 512 50 395 50 250 "
            "C50 105 162 -12 300 -12 Z M300 48 C209 48 135 138 135 250 C135 362 209 452 300 452 "
            "C391 452 465 362 465 250 C465 138 391 48 300 48 Z");
  assert_stems(*state, "h -12 60, h 452 60, v 50 85, v 465 85");
}

/* A cubic whose handles both stand h above its ends rises by 3h/4. */
static void extremes_between_points_are_found(void **state) {
  hint_path(*state, "M0 200 L100 160 C200 400 400 400 500 160 L600 200 C450 480 150 480 0 200 Z");
  assert_stems(*state, "h 340 70, v 0 600");
}

/* As in a slanted O: the curve passes its end by a fraction, and leaves it at a slope. */
static void an_extreme_close_to_a_point_is_found(void **state) {
  hint_path(*state, "M0 340 L500 340 L500 400 C480 404 100 380 0 340 Z");
  assert_stems(*state, "h 340 60, v 0 500");
}

static void a_pointed_apex_gets_a_ghost(void **state) {
  hint_path(*state, "M0 0 L90 0 L300 520 L510 0 L600 0 L300 712 Z");
  assert_stems(*state, "h 21 -21, h 712 -20, v 0 600");
}

static void diagonals_and_slabs_get_only_their_sides(void **state) {
  hint_path(*state, "M0 100 L60 40 L460 340 L400 400 Z");
  assert_stems(*state, "v 0 460");
  hint_path(*state, "M0 50 L400 50 L400 450 L0 450 Z M460 50 L860 50 L860 450 L460 450 Z");
  assert_stems(*state, "v 0 860");
}

static void fractions_are_kept(void **state) {
  hint_path(*state, "M0 100.25 L400 100.25 L400 160.75 L0 160.75 Z");
  assert_stems(*state, "h 100.25 60.5, v 0 400");
}

static void the_start_of_a_contour_does_not_matter(void **state) {
  bench *b = *state;
  rcv_outline letter = {0};
  draw_path(&letter, LETTER_H);
  const size_t count = letter.segments.count;
  for (size_t start = 0; start < count; start++) {
    rcv_outline_clear(&b->outline);
    rcv_outline_move_to(&b->outline, letter.segments.items[start].p[0]);
    for (size_t i = 0; i < count; i++)
      rcv_outline_add_segment(&b->outline, &letter.segments.items[(start + i) % count]);
    hint_outline(b);
    assert_stems(b, "h 21 -21, h 320 60, h 700 -20, v 100 80, v 520 80");
  }
  rcv_outline_free(&letter);
}

static void overlapping_stems_take_turns(void **state) {
  bench *b = *state;
  hint_path(b, "M100 50 L180 50 L180 330 L100 330 Z M140 400 L220 400 L220 680 L140 680 Z");
  assert_stems(b, "v 100 80, v 140 80");
  assert_int_equal(b->hints->mask_count, 2);
  assert_int_equal(b->hints->masks[0].active[0], 0x80);
  assert_int_equal(b->hints->masks[1].active[0], 0x40);
  assert_int_equal(b->hints->masks[1].segment, 4);
  assert_true(b->hints->masks[1].before_move);
}

static void a_sloping_serif_is_as_thick_as_its_tip(void **state) {
  hint_path(*state, "M0 0 L280 0 L280 25 L180 45 L180 600 L100 600 L100 45 L0 25 Z");
  assert_stems(*state, "h 0 25, v 100 80");
}

static void a_slab_serif_may_be_as_thick_as_the_fonts_bars(void **state) {
  hint_path(*state, "M0 0 L280 0 L280 70 L180 90 L180 600 L100 600 L100 90 L0 70 Z");
  assert_stems(*state, "h 0 70, v 100 80");
  hint_path(*state, "M0 0 L280 0 L280 100 L180 120 L180 600 L100 600 L100 120 L0 100 Z");
  assert_stems(*state, "h 21 -21, v 100 80");
}

static void a_tapering_stem_has_its_mean_width(void **state) {
  hint_path(*state, "M100 100 L188 100 L180 400 L108 400 Z");
  assert_stems(*state, "v 104 80");
}

static void level_stems_that_nearly_touch_are_never_in_force_together(void **state) {
  bench *b = *state;
  hint_path(b, "M0 200 L300 200 L300 260 L0 260 Z M600 265 L900 265 L900 325 L600 325 Z");
  assert_stems(b, "h 200 60, h 265 60, v 0 900");
  assert_int_equal(b->hints->mask_count, 2);
}

static void a_wavy_stroke_moves_as_one(void **state) {
  hint_path(*state, "M0 200 L300 200 L320 230 L500 230 L500 290 L300 290 L280 260 L0 260 Z");
  assert_stems(*state, "h 200 60, v 0 500");
}

static void a_corner_shares_the_ghost_of_the_tip_beside_it(void **state) {
  hint_path(*state, "M100 100 L180 100 L180 500 L160 510 L100 470 Z");
  assert_stems(*state, "h 510 -20, v 100 80");
}

static void a_point_beside_an_edge_moves_with_it(void **state) {
  bench *b = *state;
  hint_path(b, "M0 100 L200 100 L200 160 L100 160 L60 200 L60 300 L740 300 L740 220 L700 180 "
               "L600 180 L600 120 L800 120 L800 400 L0 400 Z");
  assert_near(b->hints->stems[1].edge, 120, 0);
  const rcv_hint_mask *mask = &b->hints->masks[1];
  assert_true(is_active(mask, 1) && !is_active(mask, 0));
  assert_point_near(rcv_segment_end(&b->outline.segments.items[mask->segment]), 740, 220, 0);
}

static void the_longest_stems_fill_the_limit(void **state) {
  bench *b = *state;
  for (int i = 0; i < 120; i++) add_box(&b->outline, 100 * i, 1000, 40, 1000 + 10 * i);
  hint_outline(b);
  assert_int_equal(b->hints->vertical_count, 96);
  assert_near(b->hints->stems[0].edge, 2400, 0);
}

static void stems_beyond_sixteen_bit_differences_are_left_out(void **state) {
  hint_path(*state, "M-30000 50 L-29920 50 L-29920 450 L-30000 450 Z M0 50 L80 50 L80 450 L0 450 Z "
                    "M30000 50 L30080 50 L30080 450 L30000 450 Z");
  assert_stems(*state, "v 0 80");
}

static rcv_point grid_point(test_random *random, uint32_t cells) {
  const double step = 700.0 / cells;
  const double x = round(step * random_below(random, cells + 1));
  return (rcv_point){x, round(step * random_below(random, cells + 1))};
}

/* Mostly level and upright steps on a coarse grid, so that edges abound and coincide. */
static void add_random_contour(rcv_outline *outline, test_random *random, uint32_t cells) {
  rcv_outline_move_to(outline, grid_point(random, cells));
  for (uint32_t left = 1 + random_below(random, 12); left; left--) {
    const rcv_point from = outline->pen, to = grid_point(random, cells);
    const rcv_point level = {to.x, from.y}, upright = {from.x, to.y};
    switch (random_below(random, 6)) {
    case 0: rcv_outline_line_to(outline, level); break;
    case 1: rcv_outline_line_to(outline, upright); break;
    case 2: rcv_outline_line_to(outline, to); break;
    case 3: rcv_outline_cubic_to(outline, level, level, to); break;
    case 4: rcv_outline_cubic_to(outline, from, upright, to); break;
    default: rcv_outline_cubic_to(outline, grid_point(random, cells), upright, to);
    }
  }
}

static void random_outlines_get_valid_hints(void **state) {
  bench *b = *state;
  test_random random = {5};
  size_t masked = 0;
  for (int round = 0; round < 4000; round++) {
    rcv_outline_clear(&b->outline);
    const uint32_t cells = 3 + random_below(&random, 100);
    const uint32_t most_contours = round % 200 ? 8 : 600;
    for (uint32_t left = 1 + random_below(&random, most_contours); left; left--)
      add_random_contour(&b->outline, &random, cells);
    hint_outline(b);
    masked += b->hints->mask_count > 1;
  }
  assert_true(masked > 500);
}

#define HINTER_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      HINTER_TEST(an_empty_glyph_has_no_stems),
      HINTER_TEST(stem_ends_in_zones_get_ghosts),
      HINTER_TEST(a_zone_holds_only_its_own_side_of_the_ink),
      HINTER_TEST(a_ring_has_four_stems),
      HINTER_TEST(extremes_between_points_are_found),
      HINTER_TEST(an_extreme_close_to_a_point_is_found),
      HINTER_TEST(a_pointed_apex_gets_a_ghost),
      HINTER_TEST(diagonals_and_slabs_get_only_their_sides),
      HINTER_TEST(fractions_are_kept),
      HINTER_TEST(the_start_of_a_contour_does_not_matter),
      HINTER_TEST(overlapping_stems_take_turns),
      HINTER_TEST(a_sloping_serif_is_as_thick_as_its_tip),
      HINTER_TEST(a_slab_serif_may_be_as_thick_as_the_fonts_bars),
      HINTER_TEST(a_tapering_stem_has_its_mean_width),
      HINTER_TEST(level_stems_that_nearly_touch_are_never_in_force_together),
      HINTER_TEST(a_wavy_stroke_moves_as_one),
      HINTER_TEST(a_corner_shares_the_ghost_of_the_tip_beside_it),
      HINTER_TEST(a_point_beside_an_edge_moves_with_it),
      HINTER_TEST(the_longest_stems_fill_the_limit),
      HINTER_TEST(stems_beyond_sixteen_bit_differences_are_left_out),
      HINTER_TEST(random_outlines_get_valid_hints),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
