#include "base/options.h"
#include "support/testing.h"

typedef struct older {
  size_t size, first;
} older;

typedef struct newer {
  size_t size, first, second;
} newer;

static void an_older_caller_gets_defaults_for_new_fields(void **state) {
  (void)state;
  newer library = {0, 11, 22};
  older caller[2] = {{0}, {7, 7}};
  rcv_options_init(&caller[0], sizeof(older), &library, sizeof library);
  assert_int_equal(caller[0].first, 11);
  assert_int_equal(caller[1].size, 7);
  caller[0].first = 5;
  assert_ok(rcv_options_accept(&library, sizeof library, &caller[0], NULL));
  assert_int_equal(library.first, 5);
  assert_int_equal(library.second, 22);
}

static void a_newer_caller_does_not_overrun_an_older_library(void **state) {
  (void)state;
  older library[2] = {{0, 11}, {7, 7}};
  newer caller = {1, 1, 1};
  rcv_options_init(&caller, sizeof caller, &library[0], sizeof(older));
  assert_int_equal(caller.second, 0);
  caller.second = 9;
  assert_ok(rcv_options_accept(&library[0], sizeof(older), &caller, NULL));
  assert_int_equal(library[0].first, 11);
  assert_int_equal(library[1].size, 7);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_older_caller_gets_defaults_for_new_fields),
      cmocka_unit_test(a_newer_caller_does_not_overrun_an_older_library),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
