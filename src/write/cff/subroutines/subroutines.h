/* Sharing the repeated pieces of charstrings, within Type 2's limits. */
#ifndef RCV_WRITE_CFF_SUBROUTINES_SUBROUTINES_H
#define RCV_WRITE_CFF_SUBROUTINES_SUBROUTINES_H

#include "write/cff/index.h"
#include "write/progress.h"

/* HarfBuzz before 10.1 stops drawing a glyph after so many numbers and operators. */
enum { RCV_HARFBUZZ_STEPS = 10000 };

/* Rewrites `charstrings`, and fills the two empty lists of subroutines. `jobs` is as in
 * rcv_convert_options, and has no effect on the result. `cff2_mask_sizes` is NULL for CFF. For
 * CFF2, whose blends hide the count of stems, it gives the bytes in each charstring's masks. */
rcv_status rcv_cff_subroutinize(rcv_cff_index *charstrings, const uint8_t *cff2_mask_sizes,
                                rcv_cff_index *global, rcv_cff_index *local, uint32_t jobs,
                                rcv_progress progress, rcv_error *error);

#endif
