/* The masters of a variable font must compile to tables of one structure. */
#include <string.h>

#include "support/testing.h"
#include "write/fea/features.h"

static rcv_features make_master(rcv_font *font, int16_t weight) {
  const rcv_position position = {1, {weight}};
  rcv_features features;
  rcv_notes notes = {0};
  assert_int_equal(
      rcv_features_make(font, &(rcv_feature_options){&position, true}, &features, &notes, NULL),
      RCV_OK);
  rcv_notes_free(&notes);
  return features;
}

/* Returns how many amounts differ. */
static size_t compare_pairs(const rcv_kerning_pairs *a, const rcv_kerning_pairs *b) {
  size_t changed = 0;
  assert_int_equal(a->count, b->count);
  for (size_t i = 0; i < a->count; i++) {
    assert_int_equal(a->items[i].left, b->items[i].left);
    assert_int_equal(a->items[i].right, b->items[i].right);
    changed += a->items[i].amount != b->items[i].amount;
  }
  return changed;
}

static size_t compare_anchors(const rcv_features *a, const rcv_features *b) {
  size_t changed = 0;
  assert_int_equal(a->anchors.count, b->anchors.count);
  for (size_t i = 0; i < a->anchors.count; i++) {
    assert_int_equal(a->anchors.items[i].glyph, b->anchors.items[i].glyph);
    assert_string_equal(a->anchors.items[i].name, b->anchors.items[i].name);
    changed += a->anchors.items[i].x != b->anchors.items[i].x;
  }
  return changed;
}

static void drop_numbers(rcv_buffer *text) {
  size_t kept = 0;
  for (size_t i = 0; i < text->size; i++)
    if (!strchr("-0123456789", text->data[i])) text->data[kept++] = text->data[i];
  text->size = kept;
}

static void only_numbers_differ_between_positions(void **state) {
  (void)state;
  rcv_font *font;
  assert_int_equal(rcv_font_open(SAMPLE_FONTS "/Inter-roman.var.ttf", NULL, &font, NULL), RCV_OK);
  rcv_features regular = make_master(font, 0);
  drop_numbers(&regular.text);
  const int16_t weights[] = {-RCV_F2DOT14_ONE, 5000, RCV_F2DOT14_ONE};
  for (size_t i = 0; i < RCV_COUNT_OF(weights); i++) {
    rcv_features other = make_master(font, weights[i]);
    assert_true(compare_pairs(&regular.kerning.class_pairs, &other.kerning.class_pairs) > 0);
    assert_true(compare_pairs(&regular.kerning.glyph_pairs, &other.kerning.glyph_pairs) > 100);
    assert_memory_equal(regular.kerning.left_class, other.kerning.left_class,
                        regular.kerning.glyph_count * sizeof(uint32_t));
    assert_true(compare_anchors(&regular, &other) > 100);
    drop_numbers(&other.text);
    assert_int_equal(regular.text.size, other.text.size);
    assert_memory_equal(regular.text.data, other.text.data, other.text.size);
    rcv_features_free(&other);
  }
  rcv_features_free(&regular);
  rcv_font_destroy(font);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(only_numbers_differ_between_positions)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
