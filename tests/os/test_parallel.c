#include "os/parallel.h"
#include "support/testing.h"

enum { ITEM_COUNT = 1000 };

static rcv_status count_visit(void *context, uint32_t worker, size_t item, rcv_error *error) {
  (void)worker;
  (void)error;
  ((int *)context)[item]++;
  return RCV_OK;
}

static rcv_status fail_from_500(void *context, uint32_t worker, size_t item, rcv_error *error) {
  (void)context;
  (void)worker;
  return item < 500 ? RCV_OK : RCV_FAIL(error, RCV_ERROR_DAMAGED, "item\n%zu", item);
}

static bool refuse(void *context, size_t done, size_t total) {
  (void)context;
  (void)done;
  (void)total;
  return false;
}

static void every_item_runs_once(void **state) {
  (void)state;
  int visits[ITEM_COUNT] = {0};
  const rcv_parallel_job job = {ITEM_COUNT, 7, 5, visits, count_visit, NULL, NULL};
  assert_ok(rcv_parallel_run(&job, NULL));
  for (size_t i = 0; i < ITEM_COUNT; i++) assert_int_equal(visits[i], 1);
}

static void the_lowest_failure_is_reported(void **state) {
  (void)state;
  for (uint32_t workers = 1; workers <= 8; workers++) {
    rcv_error error;
    const rcv_parallel_job job = {ITEM_COUNT, 3, workers, NULL, fail_from_500, NULL, NULL};
    assert_int_equal(rcv_parallel_run(&job, &error), RCV_ERROR_DAMAGED);
    assert_string_equal(error.message, "item 500");
  }
}

static void progress_can_cancel(void **state) {
  (void)state;
  int visits[ITEM_COUNT] = {0};
  const rcv_parallel_job job = {ITEM_COUNT, 10, 1, visits, count_visit, refuse, NULL};
  assert_int_equal(rcv_parallel_run(&job, NULL), RCV_ERROR_CANCELLED);
  assert_int_equal(visits[10], 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_item_runs_once),
      cmocka_unit_test(the_lowest_failure_is_reported),
      cmocka_unit_test(progress_can_cancel),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
