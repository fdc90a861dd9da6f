/* Linux often queues a new thread behind its creator, even while other cores are idle, and moves it
 * only at a later clock tick. That wait of up to 4 ms is much of a small font's conversion. So a
 * thread is barred from its creator's core until it runs. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for affinity */
#include "os/thread.h"

#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

/* The stack is glibc's usual one. musl gives a thread only 128 KB, and macOS 512 KB. */
enum { STACK_BYTES = 8 << 20 };

size_t rcv_available_cores(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return (size_t)CPU_COUNT(&allowed);
#endif
  const long online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 0 ? (size_t)online : 1;
}

#if defined(__GLIBC__) && defined(CPU_COUNT)

static bool avoid_this_core(rcv_thread *thread, pthread_attr_t *attributes) {
  cpu_set_t *allowed = thread->cores = malloc(sizeof *allowed);
  const int own = sched_getcpu();
  if (!allowed || own < 0 || sched_getaffinity(0, sizeof *allowed, allowed) != 0) return false;
  cpu_set_t others = *allowed;
  CPU_CLR((size_t)own, &others);
  return CPU_COUNT(&others) > 0 &&
         pthread_attr_setaffinity_np(attributes, sizeof others, &others) == 0;
}

static void allow_all_cores(const rcv_thread *thread) {
  if (thread->cores) (void)sched_setaffinity(0, sizeof(cpu_set_t), thread->cores);
}

#else

static bool avoid_this_core(rcv_thread *thread, pthread_attr_t *attributes) {
  (void)thread, (void)attributes;
  return false;
}

static void allow_all_cores(const rcv_thread *thread) { (void)thread; }

#endif

static void *enter(void *argument) {
  const rcv_thread *thread = argument;
  allow_all_cores(thread);
  thread->run(thread->argument);
  return NULL;
}

static bool create(rcv_thread *thread, bool is_elsewhere) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return false;
  (void)pthread_attr_setstacksize(&attributes, STACK_BYTES); /* else the default stays */
  const bool has_started = (!is_elsewhere || avoid_this_core(thread, &attributes)) &&
                           pthread_create(&thread->handle, &attributes, enter, thread) == 0;
  pthread_attr_destroy(&attributes);
  if (has_started) return true;
  free(thread->cores);
  thread->cores = NULL;
  return false;
}

bool rcv_thread_start(rcv_thread *thread, void (*run)(void *argument), void *argument) {
  *thread = (rcv_thread){.run = run, .argument = argument};
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  /* A sandbox may refuse the choice of cores. */
  const bool has_started = create(thread, true) || create(thread, false);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return has_started;
}

void rcv_thread_join(rcv_thread *thread) {
  pthread_join(thread->handle, NULL);
  free(thread->cores);
}
