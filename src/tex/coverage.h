/* What the styles of a family lack of each encoding, and what was made for them. */
#ifndef RCV_TEX_COVERAGE_H
#define RCV_TEX_COVERAGE_H

#include "base/notes.h"
#include "tex/repertoire.h"

enum { RCV_TEX_ENCODING_COUNT = RCV_TEX_OT1_TYPEWRITER + 1 };

/* How many styles something is true of, and the name of the first. */
typedef struct rcv_style_tally {
  size_t count;
  const char *first;
} rcv_style_tally;

/* By encoding and code. Starts zeroed. */
typedef struct rcv_tex_coverage {
  size_t style_count;
  rcv_style_tally missing[RCV_TEX_ENCODING_COUNT][RCV_CODE_COUNT];
  rcv_style_tally supplied[RCV_TEX_ENCODING_COUNT][RCV_CODE_COUNT];
  rcv_style_tally
      supplied_small_caps[RCV_CODE_COUNT]; /* of T1, where the font has the plain letter */
} rcv_tex_coverage;

void rcv_tex_coverage_add(rcv_tex_coverage *coverage, const rcv_tex_repertoire *repertoire,
                          const char *style_name);
void rcv_tex_coverage_note(const rcv_tex_coverage *coverage, rcv_notes *notes);

#endif
