/* Telling the caller how far a conversion is, and letting it cancel. */
#ifndef RCV_WRITE_PROGRESS_H
#define RCV_WRITE_PROGRESS_H

#include "write/writer.h"

/* In the order in which they run. */
typedef enum rcv_stage {
  RCV_STAGE_GLYPHS,
  RCV_STAGE_SUBROUTINES,
  RCV_STAGE_BYTECODE,
  RCV_STAGE_PACKING,
  RCV_STAGE_END,
  RCV_STAGE_COUNT
} rcv_stage;

/* One stage's steps among those of the whole conversion. A zeroed one tells nobody. */
typedef struct rcv_progress {
  rcv_progress_function function;
  void *context;
  size_t first, count, total;
} rcv_progress;

rcv_progress rcv_progress_of(const rcv_draft *draft, rcv_stage stage);

/* Says that `done` of the stage's `total` parts are done. Fails if the caller cancels. */
rcv_status rcv_progress_report(rcv_progress progress, size_t done, size_t total, rcv_error *error);

#endif
