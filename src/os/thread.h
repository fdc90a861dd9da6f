/* Starting threads, and counting the cores that they may use. */
#ifndef RCV_OS_THREAD_H
#define RCV_OS_THREAD_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct rcv_thread {
  void (*run)(void *argument);
  void *argument;
  pthread_t handle;
  void *cores; /* those that it may use once it runs, or NULL if it has them from the start */
} rcv_thread;

size_t rcv_available_cores(void);

/* Calls `run` on a new thread that takes no signals, or returns false. `thread` must stay where it
 * is until it is joined. */
bool rcv_thread_start(rcv_thread *thread, void (*run)(void *argument), void *argument);
void rcv_thread_join(rcv_thread *thread);

#endif
