#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for affinity */
#include <sched.h>
#include <signal.h>

#include "os/thread.h"
#include "support/testing.h"

typedef struct seen {
  size_t cores;
  bool blocks_interrupts;
} seen;

static void look_around(void *argument) {
  sigset_t blocked;
  pthread_sigmask(SIG_SETMASK, NULL, &blocked);
  *(seen *)argument = (seen){rcv_available_cores(), sigismember(&blocked, SIGINT) == 1};
}

static seen from_a_new_thread(void) {
  seen there = {0};
  rcv_thread thread;
  assert_true(rcv_thread_start(&thread, look_around, &there));
  rcv_thread_join(&thread);
  return there;
}

static void a_thread_gets_its_creators_cores_but_no_signals(void **state) {
  (void)state;
  seen before, after;
  look_around(&before);
  const seen there = from_a_new_thread();
  look_around(&after);
  assert_int_equal(there.cores, before.cores);
  assert_int_equal(after.cores, before.cores);
  assert_true(there.blocks_interrupts);
  assert_int_equal(after.blocks_interrupts, before.blocks_interrupts);
}

static void a_thread_starts_where_only_one_core_is_allowed(void **state) {
  (void)state;
#ifdef CPU_COUNT
  cpu_set_t all, one;
  assert_int_equal(sched_getaffinity(0, sizeof all, &all), 0);
  CPU_ZERO(&one);
  CPU_SET((size_t)sched_getcpu(), &one);
  assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
  assert_int_equal(from_a_new_thread().cores, 1);
  assert_int_equal(sched_setaffinity(0, sizeof all, &all), 0);
#else
  skip();
#endif
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_thread_gets_its_creators_cores_but_no_signals),
      cmocka_unit_test(a_thread_starts_where_only_one_core_is_allowed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
