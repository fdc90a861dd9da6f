/* Which repeats become subroutines, and where they are called. */
#ifndef RCV_WRITE_CFF_SUBROUTINES_SELECTION_H
#define RCV_WRITE_CFF_SUBROUTINES_SELECTION_H

#include "write/cff/subroutines/calls.h"
#include "write/cff/subroutines/repeats.h"
#include "write/progress.h"

typedef struct rcv_candidate {
  rcv_piece body;
  uint32_t prefix;    /* the longest candidate that it starts with */
  uint32_t size;      /* bytes, with no calls in it */
  uint32_t overhead;  /* bytes, for its return and its offset */
  uint32_t uses;      /* calls to it */
  uint32_t call_size; /* bytes */
  float expected_uses;
  bool is_kept; /* if not, its body stands in place of any call */
} rcv_candidate;

/* Starts zeroed. Candidates and offers share their numbers, and ascend by length. */
typedef struct rcv_selection {
  const rcv_tokens *tokens;
  rcv_piece *charstrings;
  rcv_candidate *candidates;
  rcv_offers offers;
  uint32_t count;    /* of both, with the unused number 0 */
  uint32_t *ranking; /* the candidates in use, the most called first */
  uint32_t ranked_count;
  uint32_t *renumbering;
  uint32_t *candidate_of_repeat; /* by key, the longest one left that it starts with */
  uint32_t repeat_count;
  rcv_call_chooser *choosers;
  uint32_t chooser_count;
} rcv_selection;

/* `repeats` must outlive the selection. */
rcv_status rcv_select_subroutines(rcv_selection *selection, const rcv_tokens *tokens,
                                  const rcv_repeats *repeats, uint32_t worker_count,
                                  rcv_progress progress, rcv_error *error);
void rcv_selection_free(rcv_selection *selection);

static inline const rcv_call *rcv_calls_in(const rcv_selection *selection, const rcv_piece *piece) {
  return selection->choosers[piece->chooser].calls.items + piece->first_call;
}

#endif
