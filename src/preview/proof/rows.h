/* One text, set in each column's font on shared baselines. Lengths are in points. */
#ifndef RCV_PREVIEW_PROOF_ROWS_H
#define RCV_PREVIEW_PROOF_ROWS_H

#include "preview/proof/document.h"

typedef struct rcv_proof_row {
  const char *text;
  const char *features, *language; /* may be NULL */
  double size;
  double leading;   /* It grows if lines would touch. */
  size_t max_lines; /* 0 means 1. The rest of the text is left off. */
  double width;     /* 0 for the column's */
  bool shrinks;     /* until its longest line fits, instead of wrapping */
  bool is_justified, is_muted;

  /* Setting the row fills these in. */
  double ascent, height;
} rcv_proof_row;

/* Shapes the text into the document's blocks, and measures it. */
void rcv_proof_set_row(rcv_proof_document *document, rcv_proof_row *row);

/* Draws the row last set at `y`, which it moves below the row. Returns the first baseline. */
double rcv_proof_draw_row(rcv_proof_document *document, const rcv_proof_row *row);

/* Sets and draws a row on this page or the next, and leaves `space` under it. The caption and the
 * detail, which may be NULL, stand in the gutter. */
void rcv_proof_add_row(rcv_proof_document *document, rcv_proof_row row, const char *caption,
                       const char *detail, double space);

#endif
