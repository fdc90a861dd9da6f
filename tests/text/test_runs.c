#include <stdio.h>
#include <uchar.h>

#include "support/testing.h"
#include "text/runs.h"

/* Each run as its start, its script and its direction, in the order in which they are seen. */
static void expect_runs(const char32_t *text, const char *direction, const char *expected) {
  uint32_t count = 0;
  while (text[count]) count++;
  rcv_shaping shaping;
  assert_ok(rcv_shaping_parse(&(rcv_text_settings){.direction = direction}, &shaping, NULL));
  rcv_run_finder finder = {0};
  assert_true(rcv_find_runs(&finder, text, count, &shaping,
                            rcv_direction_is_forced(shaping.direction, text, count)));
  char found[200] = "";
  size_t used = 0;
  for (size_t i = 0; i < finder.runs.count; i++) {
    const rcv_text_run *run = &finder.runs.items[i];
    char script[5] = "";
    hb_tag_to_string(run->script, script);
    used += (size_t)snprintf(found + used, sizeof found - used, "%s%u %s %s", i ? ", " : "",
                             run->start, script, hb_direction_to_string(run->direction));
  }
  assert_string_equal(found, expected);
  rcv_run_finder_free(&finder);
}

#define HEBREW U"\u05D0\u05D1"
#define GREEK U"\u03B1\u03B2"

static void scripts_take_their_neutrals(void **state) {
  (void)state;
  expect_runs(U"", NULL, "");
  expect_runs(U"1. ab, " GREEK, NULL, "0 Latn ltr, 7 Grek ltr");
  expect_runs(U"ab (" GREEK U") cd", NULL, "0 Latn ltr, 4 Grek ltr, 6 Latn ltr");
  expect_runs(U"\u3042\u30A2", NULL, "0 Kana ltr");
}

static void directions_nest(void **state) {
  (void)state;
  expect_runs(U"ab " HEBREW U" 12 " HEBREW U".", NULL,
              "0 Latn ltr, 8 Hebr rtl, 6 Hebr ltr, 3 Hebr rtl, 11 Hebr ltr");
  expect_runs(HEBREW U" ab " GREEK U"!", NULL, "8 Grek rtl, 3 Latn ltr, 6 Grek ltr, 0 Hebr rtl");
}

static void a_given_direction_is_the_paragraphs_unless_no_letter_has_it(void **state) {
  (void)state;
  expect_runs(U"ab " HEBREW, "rtl", "2 Hebr rtl, 0 Latn ltr");
  expect_runs(U"ab " GREEK, "rtl", "3 Grek rtl, 0 Latn rtl");
  expect_runs(U"ab" HEBREW, "ttb", "0 Latn ttb, 2 Hebr ttb");
  expect_runs(U"ab" HEBREW, "BTT", "2 Hebr btt, 0 Latn btt");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(scripts_take_their_neutrals),
      cmocka_unit_test(directions_nest),
      cmocka_unit_test(a_given_direction_is_the_paragraphs_unless_no_letter_has_it),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
