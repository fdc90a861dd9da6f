#include "base/sorting.h"
#include "support/testing.h"

enum { MAX_COUNT = 300 };

/* The lengths lie on both sides of the change of method, and few values make many ties. */
static void keys_ascend_and_ties_keep_their_order(void **state) {
  (void)state;
  test_random random = {1};
  for (uint32_t count = 0; count <= MAX_COUNT; count++) {
    const uint32_t values = count % 3 == 0 ? 1 : count % 3 == 1 ? 7 : 1000;
    double given[MAX_COUNT];
    rcv_sort_key keys[MAX_COUNT];
    for (uint32_t i = 0; i < count; i++) {
      given[i] = random_below(&random, values) * 0.25 - 1;
      keys[i] = (rcv_sort_key){given[i], i};
    }
    rcv_sort_keys(keys, count);
    for (uint32_t i = 0; i < count; i++) {
      assert_true(keys[i].item < count && keys[i].key == given[keys[i].item]);
      assert_true(i == 0 || keys[i - 1].key < keys[i].key ||
                  (keys[i - 1].key == keys[i].key && keys[i - 1].item < keys[i].item));
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(keys_ascend_and_ties_keep_their_order)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
