/* Runs the tasks on all cores, and reports them in their order.
 *
 * Whole fonts side by side use the cores best, until one is a large part of all that is left. So
 * each font gets the share of the cores that it has of the unfinished work, and at least one. */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/batch/progress.h"
#include "cli/batch/report.h"
#include "cli/support/messages.h"

typedef struct slot {
  cli_outcome *outcome;
  bool is_finished;
} slot;

typedef struct schedule {
  cli_batch *batch;
  const cli_request *request;
  pthread_mutex_t lock; /* guards all that follows, and printing */
  pthread_cond_t cores_freed;
  slot *slots;
  size_t next_to_start, next_to_print, finished_count, failed_count;
  uint32_t core_count, free_cores;
  uint64_t total_weight, unfinished_weight, progress_weight;
  cli_progress bar;
  cli_json json;
} schedule;

/* The tasks of one font. */
typedef struct running_task {
  schedule *all;
  uint64_t weight, progress_weight;
  size_t formats_done;
} running_task;

/* Needs the lock. */
static void show_progress(running_task *task, uint64_t progress_weight) {
  schedule *all = task->all;
  all->progress_weight += progress_weight - task->progress_weight;
  task->progress_weight = progress_weight;
  cli_progress_show(&all->bar, (double)all->progress_weight / (double)all->total_weight,
                    all->finished_count, all->batch->count);
}

static bool on_progress(void *context, size_t done, size_t total) {
  running_task *task = context;
  pthread_mutex_lock(&task->all->lock);
  const double formats = (double)task->formats_done + (double)done / (double)total;
  const uint64_t weight =
      (uint64_t)((double)task->weight * formats / (double)task->all->request->formats.count);
  /* After a format that failed, the next one starts from the same place. */
  if (weight >= task->progress_weight) show_progress(task, weight);
  task->formats_done += done == total;
  pthread_mutex_unlock(&task->all->lock);
  return true;
}

static uint64_t weight_of_font(const schedule *all, size_t first_task) {
  return all->batch->tasks[first_task].weight * all->request->formats.count;
}

/* Needs the lock. Returns the cores for the next font, or 0 when there is none. */
static uint32_t wait_for_cores(schedule *all) {
  while (all->next_to_start < all->batch->count) {
    const double part =
        (double)weight_of_font(all, all->next_to_start) / (double)all->unfinished_weight;
    const uint32_t share = (uint32_t)(part * all->core_count + 0.25);
    const uint32_t cores = share ? share : 1;
    if (cores <= all->free_cores) return cores;
    pthread_cond_wait(&all->cores_freed, &all->lock);
  }
  return 0;
}

/* Needs the lock. */
static void print_finished(schedule *all) {
  for (; all->next_to_print < all->batch->count && all->slots[all->next_to_print].is_finished;
       all->next_to_print++) {
    cli_outcome *outcome = all->slots[all->next_to_print].outcome;
    cli_progress_hide(&all->bar);
    all->failed_count += cli_outcome_print(outcome, &all->batch->tasks[all->next_to_print],
                                           all->request, &all->json) != CLI_DONE;
    cli_outcome_destroy(outcome);
  }
}

static void *work(void *context) {
  schedule *all = context;
  rcv_convert_options options = all->request->convert;
  const size_t format_count = all->request->formats.count;
  cli_outcome *outcomes[CLI_MAX_FORMATS];
  cli_kept_font kept = {0};
  pthread_mutex_lock(&all->lock);
  while ((options.jobs = wait_for_cores(all)) > 0) {
    const size_t index = all->next_to_start;
    all->next_to_start += format_count;
    running_task running = {.all = all, .weight = weight_of_font(all, index)};
    options.progress = all->bar.is_wanted ? on_progress : NULL;
    options.progress_context = &running;
    all->free_cores -= options.jobs;
    pthread_mutex_unlock(&all->lock);

    cli_do_tasks(&all->batch->tasks[index], all->request, &options, &kept, outcomes);

    pthread_mutex_lock(&all->lock);
    for (size_t i = 0; i < format_count; i++) all->slots[index + i] = (slot){outcomes[i], true};
    all->free_cores += options.jobs;
    all->unfinished_weight -= running.weight;
    all->finished_count += format_count;
    print_finished(all);
    show_progress(&running, running.weight);
    pthread_cond_broadcast(&all->cores_freed);
  }
  pthread_mutex_unlock(&all->lock);
  rcv_font_destroy(kept.font);
  return NULL;
}

/* The caller is one of them, and does the work of any that cannot be started. */
static void work_on_threads(schedule *all, size_t count) {
  pthread_t *others = calloc(count, sizeof *others);
  size_t started = 0;
  while (others && started + 1 < count && pthread_create(&others[started], NULL, work, all) == 0)
    started++;
  work(all);
  while (started > 0) pthread_join(others[--started], NULL);
  free(others);
}

static void finish(schedule *all) {
  const size_t count = all->batch->count, converted = count - all->failed_count;
  cli_progress_hide(&all->bar);
  if (count > 1 && !all->request->quiet)
    cli_say(NULL, "%zu of %zu fonts converted", converted, count);
  if (!all->request->json) return;
  cli_json_end_array(&all->json);
  cli_json_count(&all->json, "converted", converted);
  cli_json_count(&all->json, "failed", all->failed_count);
  cli_json_end_object(&all->json);
}

cli_exit cli_batch_run(cli_batch *batch, const cli_request *request) {
  schedule all = {.batch = batch,
                  .request = request,
                  .lock = PTHREAD_MUTEX_INITIALIZER,
                  .cores_freed = PTHREAD_COND_INITIALIZER,
                  .slots = calloc(batch->count, sizeof(slot)),
                  .bar = cli_progress_start(!request->quiet)};
  if (!all.slots) return cli_fail(NULL, "out of memory");
  all.free_cores = all.core_count = rcv_thread_count(request->convert.jobs);
  for (size_t i = 0; i < batch->count; i++) all.total_weight += batch->tasks[i].weight;
  all.unfinished_weight = all.total_weight;
  if (request->json) {
    cli_json_begin_object(&all.json, NULL);
    cli_json_begin_array(&all.json, "fonts");
  }
  const size_t font_count = batch->count / request->formats.count;
  work_on_threads(&all, font_count < all.core_count ? font_count : all.core_count);
  finish(&all);
  free(all.slots);
  return all.failed_count ? CLI_FAILED : CLI_DONE;
}
