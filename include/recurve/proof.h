/* Specimen pages for fonts, as a PDF. */
#ifndef RECURVE_PROOF_H
#define RECURVE_PROOF_H

#include "font.h"
#include "output.h"

RCV_BEGIN_DECLS

typedef enum rcv_paper { RCV_PAPER_A4 = 0, RCV_PAPER_LETTER = 1 } rcv_paper;

typedef struct rcv_proof_options {
  size_t size;
  const char *text; /* UTF-8, in place of the built-in sample texts; or NULL */
  /* What to call each font where it stands beside another, in UTF-8; NULL means their names. */
  const char *const *labels;
  rcv_paper paper;
  uint32_t palette; /* of a COLR font, from 0 */
  bool separate;    /* Two fonts follow each other, as more do, and are not compared. */
} rcv_proof_options;

RCV_API void rcv_proof_options_init(rcv_proof_options *options, size_t size);

/* Two fonts are set side by side; one, or more than two, get their pages in turn. The fonts stay at
 * their positions. The caller destroys `*output`. */
RCV_API rcv_status rcv_proof(rcv_font *const *fonts, size_t font_count,
                             const rcv_proof_options *options, rcv_output **output,
                             rcv_error *error);

RCV_END_DECLS
#endif
