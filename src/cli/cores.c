#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for sched_getaffinity */
#include "cores.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

enum { MOST_THREADS = 256 };

uint32_t cli_core_count(uint32_t jobs) {
  long count = jobs;
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (count == 0 && sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    count = CPU_COUNT(&allowed);
#endif
  if (count == 0) count = sysconf(_SC_NPROCESSORS_ONLN);
  return count < 1 ? 1 : count > MOST_THREADS ? MOST_THREADS : (uint32_t)count;
}

void cli_run_on_threads(uint32_t count, void *(*work)(void *), void *context) {
  pthread_t others[MOST_THREADS];
  uint32_t started = 0;
  while (started + 1 < count && started < MOST_THREADS &&
         pthread_create(&others[started], NULL, work, context) == 0)
    started++;
  work(context);
  while (started > 0) pthread_join(others[--started], NULL);
}
