/* What a full comparison has found, and what it had to leave out. */
#ifndef RCV_DIFF_FINDINGS_H
#define RCV_DIFF_FINDINGS_H

#include <recurve/diff.h>

#include "base/array.h"
#include "base/buffer.h"

enum { RCV_ASPECT_COUNT = RCV_ASPECT_POSITIONS + 1 };

typedef struct rcv_kept_finding {
  rcv_finding finding;
  char *texts; /* the one block that its strings lie in */
  size_t order;
} rcv_kept_finding;

/* Starts zeroed. Running out of memory sticks. */
typedef struct rcv_findings {
  uint32_t counts[RCV_ASPECT_COUNT], kept_counts[RCV_ASPECT_COUNT];
  RCV_ARRAY(rcv_kept_finding) kept;
  RCV_ARRAY(char *) omissions;
  bool is_cut_short, out_of_memory;
} rcv_findings;

/* Counts a difference, and returns whether there is room for it as an example. */
bool rcv_findings_count(rcv_findings *findings, rcv_aspect aspect);

/* Copies the strings, of which any may be NULL. */
void rcv_findings_keep(rcv_findings *findings, rcv_finding finding);

/* Ends the buffer's text and returns it; "" if memory ran out. */
const char *rcv_findings_text(rcv_findings *findings, rcv_buffer *text);

/* A sentence is kept once, however often it comes. */
void rcv_findings_omit(rcv_findings *findings, const char *sentence);

/* Records that `what` was not checked in full because of an error. */
void rcv_findings_cut_short(rcv_findings *findings, const char *what, size_t font,
                            rcv_status status, const rcv_error *error);

void rcv_findings_sort(rcv_findings *findings);
void rcv_findings_free(rcv_findings *findings);

#endif
