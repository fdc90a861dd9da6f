/* Sharing the repeated pieces of charstrings, within Type 2's limits. */
#ifndef RCV_WRITE_CFF_SUBROUTINES_H
#define RCV_WRITE_CFF_SUBROUTINES_H

#include "write/cff/index.h"
#include "write/progress.h"

/* Rewrites `charstrings`, and fills the two empty lists of subroutines. `jobs` is as in
 * rcv_convert_options, and has no effect on the result. */
rcv_status rcv_cff_subroutinize(rcv_cff_index *charstrings, rcv_cff_index *global,
                                rcv_cff_index *local, uint32_t jobs, rcv_progress progress,
                                rcv_error *error);

#endif
