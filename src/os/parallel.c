#include "os/parallel.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "os/thread.h"

enum { MAX_WORKERS = 256 };

typedef struct loop {
  const rcv_parallel_job *job;
  atomic_size_t next_item, done_count;
  atomic_bool stopping;
} loop;

typedef struct worker {
  loop *shared;
  rcv_thread thread;
  uint32_t index;
  size_t failed_item;
  rcv_error error;
} worker;

uint32_t rcv_parallel_worker_count(uint32_t jobs, size_t batch_count) {
  size_t count = jobs ? jobs : rcv_available_cores();
  if (count > batch_count) count = batch_count;
  return count < 1 ? 1 : count > MAX_WORKERS ? MAX_WORKERS : (uint32_t)count;
}

static void stop(worker *self, rcv_status status, size_t item) {
  self->error.status = status;
  self->failed_item = item;
  atomic_store(&self->shared->stopping, true);
}

/* A batch once taken is finished, so every item before a failing one is tried. */
static void work(void *argument) {
  worker *self = argument;
  const rcv_parallel_job *job = self->shared->job;
  const size_t batch = job->batch_size ? job->batch_size : 1;
  while (!atomic_load(&self->shared->stopping)) {
    const size_t first = atomic_fetch_add(&self->shared->next_item, batch);
    if (first >= job->item_count) break;
    const size_t count = job->item_count - first < batch ? job->item_count - first : batch;
    for (size_t item = first; item < first + count; item++) {
      const rcv_status status = job->run(job->context, self->index, item, &self->error);
      if (status != RCV_OK) {
        stop(self, status, item);
        return;
      }
    }
    const size_t done = atomic_fetch_add(&self->shared->done_count, count) + count;
    if (self->index == 0 && job->progress && done < job->item_count &&
        !job->progress(job->progress_context, done, job->item_count))
      stop(self, RCV_FAIL(&self->error, RCV_ERROR_CANCELLED, "cancelled"), job->item_count);
  }
}

rcv_status rcv_parallel_run(const rcv_parallel_job *job, rcv_error *error) {
  const uint32_t count = job->worker_count ? job->worker_count : 1;
  worker *workers = calloc(count, sizeof *workers);
  if (!workers) return RCV_FAIL_MEMORY(error);
  loop shared = {.job = job};
  for (uint32_t i = 0; i < count; i++) {
    workers[i].shared = &shared;
    workers[i].index = i;
    workers[i].failed_item = SIZE_MAX;
  }
  uint32_t started = 1;
  while (started < count && rcv_thread_start(&workers[started].thread, work, &workers[started]))
    started++;
  work(&workers[0]);
  const worker *first_failed = &workers[0];
  for (uint32_t i = 1; i < started; i++) {
    rcv_thread_join(&workers[i].thread);
    if (workers[i].failed_item < first_failed->failed_item) first_failed = &workers[i];
  }
  rcv_status status = first_failed->failed_item == SIZE_MAX ? RCV_OK : first_failed->error.status;
  if (status != RCV_OK && error) *error = first_failed->error;
  free(workers);
  if (status == RCV_OK && job->progress &&
      !job->progress(job->progress_context, job->item_count, job->item_count))
    status = RCV_FAIL(error, RCV_ERROR_CANCELLED, "cancelled");
  return status;
}
