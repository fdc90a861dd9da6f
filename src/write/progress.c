#include "write/progress.h"

/* Each stage's number of steps is roughly proportional to the time that it takes. */
enum { GLYPH_STEPS = 3000, SUBROUTINE_STEPS = 1000, BYTECODE_STEPS = 20000, PACKING_STEPS = 30000 };

rcv_progress rcv_progress_of(const rcv_draft *draft, rcv_stage stage) {
  const rcv_convert_options *options = draft->options;
  const bool has_subroutines = options->subroutines && draft->format->holds_cff;
  const bool gets_bytecode =
      draft->format->degree == 2 && options->hints && !options->variable && !draft->copies_outlines;
  const size_t steps[RCV_STAGE_COUNT] = {
      [RCV_STAGE_GLYPHS] = GLYPH_STEPS,
      [RCV_STAGE_SUBROUTINES] = has_subroutines ? SUBROUTINE_STEPS : 0,
      [RCV_STAGE_BYTECODE] = gets_bytecode ? BYTECODE_STEPS : 0,
      [RCV_STAGE_PACKING] = draft->format->is_slow_to_pack ? PACKING_STEPS : 0,
      [RCV_STAGE_END] = 1};
  rcv_progress progress = {options->progress, options->progress_context, 0, steps[stage], 0};
  for (rcv_stage each = 0; each < RCV_STAGE_COUNT; each++) {
    if (each == stage) progress.first = progress.total;
    progress.total += steps[each];
  }
  return progress;
}

rcv_status rcv_progress_report(rcv_progress progress, size_t done, size_t total, rcv_error *error) {
  if (!progress.function) return RCV_OK;
  const size_t step = progress.first + (size_t)((uint64_t)progress.count * done / total);
  return progress.function(progress.context, step, progress.total)
             ? RCV_OK
             : RCV_FAIL(error, RCV_ERROR_CANCELLED, "cancelled");
}
