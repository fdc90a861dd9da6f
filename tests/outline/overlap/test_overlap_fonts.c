#include <recurve/font.h>

#include "outline/outline.h"
#include "support/testing.h"
#include <recurve/overlap.h>

/* Returns how many glyphs had overlaps. None may be kept, and none may be found a second time. */
static size_t remove_all(const char *path, const char *instance) {
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.instance = instance;
  rcv_font *font;
  assert_ok(rcv_font_open(path, &options, &font, NULL));
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  rcv_outline outline = {0};
  size_t removed = 0;
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(font)->glyph_count; glyph++) {
    rcv_overlap_result result;
    assert_ok(rcv_font_load_glyph(font, glyph, &outline, NULL, NULL));
    assert_ok(rcv_remove_overlaps(remover, &outline, &result, NULL));
    if (result == RCV_OVERLAP_REMOVED) {
      removed++;
      assert_ok(rcv_remove_overlaps(remover, &outline, &result, NULL));
    }
    if (result != RCV_OVERLAP_NONE) fail_msg("%s overlaps", rcv_font_get_glyph_name(font, glyph));
  }
  rcv_outline_free(&outline);
  rcv_overlap_remover_destroy(remover);
  rcv_font_destroy(font);
  return removed;
}

static void every_instance_of_inter_comes_clean(void **state) {
  (void)state;
  static const char path[] = SAMPLE_FONT("Inter-roman.var.ttf");
  rcv_font *font;
  assert_ok(rcv_font_open(path, NULL, &font, NULL));
  assert_int_equal(rcv_font_get_info(font)->instance_count, 9);
  for (uint32_t i = 0; i < rcv_font_get_info(font)->instance_count; i++)
    assert_in_range(remove_all(path, rcv_font_get_instance_name(font, i)), 800, 1200);
  rcv_font_destroy(font);
}

static void a_static_font_is_mostly_left_alone(void **state) {
  (void)state;
  assert_in_range(remove_all(SAMPLE_FONT("DejaVuSans.ttf"), NULL), 1, 200);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_instance_of_inter_comes_clean),
      cmocka_unit_test(a_static_font_is_mostly_left_alone),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
