/* Each case is run back through an interpreter that knows only the specification's numbers. */
#include <string.h>

#include "support/testing.h"
#include "write/cff/subroutines/subroutines.h"

enum { RLINETO = 5, CALLSUBR = 10, RETURN = 11, ENDCHAR = 14, HSTEMHM = 18, HINTMASK = 19 };
enum { SHORT = 28, CALLGSUBR = 29 };

typedef struct machine {
  rcv_cff_index global, local;
  rcv_buffer flat;
  size_t last_number_at;
  int last_number, operands, stems, deepest;
} machine;

static size_t read_number(const uint8_t *at, int *value) {
  if (at[0] == SHORT) {
    *value = (int16_t)(at[1] << 8 | at[2]);
    return 3;
  }
  if (at[0] <= 246) *value = at[0] - 139;
  if (at[0] >= 247) *value = (at[0] - 247) * 256 + at[1] + 108;
  if (at[0] >= 251) *value = -(at[0] - 251) * 256 - at[1] - 108;
  return at[0] <= 246 ? 1 : 2;
}

static rcv_bytes pop_subroutine(machine *self, const rcv_cff_index *list) {
  const int count = (int)list->ends.count;
  const int index = self->last_number + (count < 1240 ? 107 : count < 33900 ? 1131 : 32768);
  assert_in_range(index, 0, count - 1);
  self->flat.size = self->last_number_at;
  self->operands--;
  return rcv_cff_index_item(list, (size_t)index);
}

/* Appends the code with its calls expanded. True if it ends the glyph. */
static bool expand(machine *self, rcv_bytes code, int depth) {
  if (depth > self->deepest) self->deepest = depth;
  for (size_t at = 0, size; at < code.size; at += size) {
    const uint8_t lead = code.data[at];
    size = 1;
    if (lead == CALLSUBR || lead == CALLGSUBR) {
      const rcv_bytes body = pop_subroutine(self, lead == CALLSUBR ? &self->local : &self->global);
      if (expand(self, body, depth + 1)) return true;
      continue;
    }
    if (lead == RETURN) return false;
    if (lead >= 32 || lead == SHORT) {
      size = read_number(code.data + at, &self->last_number);
      self->last_number_at = self->flat.size;
      assert_true(++self->operands <= 48);
    } else {
      if (lead == HSTEMHM || lead == HINTMASK) self->stems += self->operands / 2;
      if (lead == HINTMASK) size += (size_t)(self->stems + 7) / 8;
      self->operands = 0;
    }
    assert_true(at + size <= code.size);
    rcv_buffer_bytes(&self->flat, code.data + at, size);
    if (lead == ENDCHAR) return true;
  }
  fail_msg("the code runs off its end");
  return false;
}

typedef struct result {
  size_t flat_size, size, subroutine_count;
  int deepest;
} result;

/* Frees `flat`. */
static result round_trip(rcv_cff_index *flat) {
  rcv_cff_index shared = {0};
  for (size_t i = 0; i < flat->ends.count; i++) {
    const rcv_bytes code = rcv_cff_index_item(flat, i);
    rcv_buffer_bytes(&shared.data, code.data, code.size);
    rcv_cff_index_end_item(&shared);
  }
  machine self = {0};
  assert_ok(
      rcv_cff_subroutinize(&shared, NULL, &self.global, &self.local, 3, (rcv_progress){0}, NULL));
  assert_int_equal(shared.ends.count, flat->ends.count);
  for (size_t i = 0; i < shared.ends.count; i++) {
    self.stems = 0;
    assert_true(expand(&self, rcv_cff_index_item(&shared, i), 0));
    assert_int_equal(self.flat.size, flat->ends.items[i]);
  }
  assert_memory_equal(self.flat.data, flat->data.data, flat->data.size);
  assert_true(self.deepest <= 10);
  assert_true(self.global.ends.count <= 65535 && self.local.ends.count <= 65535);
  const result made = {flat->data.size,
                       shared.data.size + self.global.data.size + self.local.data.size,
                       self.global.ends.count + self.local.ends.count, self.deepest};
  assert_true(made.size <= made.flat_size);
  rcv_cff_index_free(flat);
  rcv_cff_index_free(&shared);
  rcv_cff_index_free(&self.global);
  rcv_cff_index_free(&self.local);
  rcv_buffer_free(&self.flat);
  return made;
}

/* The same seed gives the same operands. */
static void add_lines(rcv_cff_index *font, uint64_t seed, uint32_t operands) {
  test_random random = {seed * 0x9E3779B97F4A7C15U};
  for (uint32_t i = 0; i < operands; i++) {
    rcv_buffer_u8(&font->data, SHORT);
    rcv_buffer_u16(&font->data, (uint16_t)random_below(&random, 65536));
  }
  rcv_buffer_u8(&font->data, RLINETO);
}

static void end_glyph(rcv_cff_index *font) {
  rcv_buffer_u8(&font->data, ENDCHAR);
  rcv_cff_index_end_item(font);
}

static void copies_of_a_glyph_are_stored_once(void **state) {
  (void)state;
  rcv_cff_index font = {0};
  for (int copy = 0; copy < 20; copy++) {
    for (uint64_t seed = 0; seed < 500; seed++) add_lines(&font, seed, 6);
    end_glyph(&font);
  }
  const result made = round_trip(&font);
  assert_int_equal(made.subroutine_count, 1);
  assert_int_equal(made.size, made.flat_size / 20 + 20 * 2);
}

static void nothing_is_shared_where_nothing_repeats(void **state) {
  (void)state;
  rcv_cff_index font = {0};
  end_glyph(&font);
  assert_int_equal(round_trip(&font).subroutine_count, 0);
  for (uint64_t seed = 0; seed < 30; seed++) {
    add_lines(&font, seed, 4);
    end_glyph(&font);
  }
  assert_int_equal(round_trip(&font).subroutine_count, 0);
}

static void a_periodic_glyph_shrinks_many_times(void **state) {
  (void)state;
  rcv_cff_index font = {0};
  for (int i = 0; i < 9000; i++) add_lines(&font, 1, 2);
  end_glyph(&font);
  const result made = round_trip(&font);
  assert_true(made.size < made.flat_size / 100);
}

static void nesting_stops_at_ten_calls(void **state) {
  (void)state;
  rcv_cff_index font = {0};
  for (uint64_t length = 1; length <= 30; length++)
    for (uint64_t copy = 0; copy < 4; copy++) {
      for (uint64_t seed = 0; seed < length; seed++) add_lines(&font, seed, 20);
      add_lines(&font, 1000 * length + copy, 2);
      end_glyph(&font);
    }
  assert_int_equal(round_trip(&font).deepest, 10);
}

static void no_call_stands_on_a_full_stack(void **state) {
  (void)state;
  rcv_cff_index font = {0};
  for (uint64_t glyph = 0; glyph < 40; glyph++) {
    add_lines(&font, 100 + glyph, 48);
    add_lines(&font, 1, 48);
    end_glyph(&font);
  }
  assert_int_equal(round_trip(&font).subroutine_count, 1);
}

static void mask_bytes_stay_with_their_operator(void **state) {
  (void)state;
  static const uint8_t tricky[] = {CALLSUBR, RETURN, ENDCHAR, HINTMASK, SHORT, 247, 255};
  test_random random = {7};
  rcv_cff_index font = {0};
  for (int glyph = 0; glyph < 300; glyph++) {
    const uint32_t horizontal = 1 + random_below(&random, 23), vertical = random_below(&random, 23);
    for (uint32_t i = 0; i < 2 * (horizontal + vertical) + 1; i++)
      rcv_buffer_u8(&font.data, i == 2 * horizontal ? HSTEMHM : 150);
    for (int part = 0; part < 6; part++) {
      const uint8_t mask = tricky[random_below(&random, sizeof tricky)];
      rcv_buffer_u8(&font.data, HINTMASK);
      for (uint32_t bit = 0; bit < horizontal + vertical; bit += 8) rcv_buffer_u8(&font.data, mask);
      add_lines(&font, random_below(&random, 4), 4);
    }
    end_glyph(&font);
  }
  const result made = round_trip(&font);
  assert_true(made.size < made.flat_size / 3);
}

/* On both sides of each change of bias, in one list and then in both, and past the last number. */
static void every_bias_is_applied(void **state) {
  (void)state;
  static const uint64_t counts[] = {215, 216, 2478, 2479, 2480, 67799, 131100};
  for (size_t i = 0; i < sizeof counts / sizeof *counts; i++) {
    rcv_cff_index font = {0};
    for (uint64_t glyph = 0; glyph < 2 * counts[i]; glyph++) {
      add_lines(&font, glyph / 2, 4);
      end_glyph(&font);
    }
    /* In the larger fonts, a few endings also repeat by chance. */
    const size_t wanted = counts[i] < 131070 ? counts[i] : 131070;
    assert_in_range(round_trip(&font).subroutine_count, wanted, wanted + wanted / 300);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(copies_of_a_glyph_are_stored_once),
      cmocka_unit_test(nothing_is_shared_where_nothing_repeats),
      cmocka_unit_test(a_periodic_glyph_shrinks_many_times),
      cmocka_unit_test(nesting_stops_at_ten_calls),
      cmocka_unit_test(no_call_stands_on_a_full_stack),
      cmocka_unit_test(mask_bytes_stay_with_their_operator),
      cmocka_unit_test(every_bias_is_applied),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
