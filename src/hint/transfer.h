/* Carries a PostScript glyph's own hints over to its outline as that will be written. */
#ifndef RCV_HINT_TRANSFER_H
#define RCV_HINT_TRANSFER_H

#include "hint/hints.h"

/* A glyph's hints with the outline that they were made for. */
typedef struct rcv_hinted_outline {
  const rcv_glyph_hints *hints;
  rcv_transform stem_matrix; /* from the units of the stems to those of the outline */
  rcv_outline outline;
} rcv_hinted_outline;

/* Scratch space for one thread. Starts zeroed. */
typedef struct rcv_hint_transfer {
  RCV_ARRAY(size_t) origins;      /* for each written segment, the source's that ends there */
  RCV_ARRAY(size_t) mask_indexes; /* for each source segment, the mask of its end point */
  RCV_ARRAY(rcv_hint_mask) masks;
  RCV_ARRAY(rcv_flex) flexes;
  rcv_glyph_hints hints;
} rcv_hint_transfer;

void rcv_hint_transfer_free(rcv_hint_transfer *transfer);

/* Sets `*hints` to the source's hints for `written`, valid until the next call. It is NULL unless
 * each on-curve point of `written` is one of the source's, perhaps rounded. Contours may have been
 * reversed, or may start elsewhere. */
rcv_status rcv_transfer_hints(rcv_hint_transfer *transfer, const rcv_hinted_outline *source,
                              const rcv_outline *written, const rcv_glyph_hints **hints,
                              rcv_error *error);

#endif
