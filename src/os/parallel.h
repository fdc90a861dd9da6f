/* The parallel loop. */
#ifndef RCV_OS_PARALLEL_H
#define RCV_OS_PARALLEL_H

#include "base/error.h"

typedef struct rcv_parallel_job {
  size_t item_count;
  size_t batch_size;     /* items that a worker takes at a time; 0 means 1 */
  uint32_t worker_count; /* from rcv_parallel_worker_count */
  void *context;
  /* Does one item. No two threads share a `worker`, so it can index scratch space. */
  rcv_status (*run)(void *context, uint32_t worker, size_t item, rcv_error *error);
  /* Optional; called on the calling thread between its batches. Returning false cancels. */
  bool (*progress)(void *progress_context, size_t done, size_t total);
  void *progress_context;
} rcv_parallel_job;

/* Returns how many workers are worth starting for that many batches. `jobs` is the maximum, or 0
 * for the number of available cores. */
uint32_t rcv_parallel_worker_count(uint32_t jobs, size_t batch_count);

/* The caller is worker 0, and does the work of any thread that cannot be started. The error is
 * that of the lowest failing item, however many workers there are. */
rcv_status rcv_parallel_run(const rcv_parallel_job *job, rcv_error *error);

#endif
