/* The sections of a proof, in their order. Each starts a page, and shows the fonts of the
 * document's columns. The samples are those of the first font. */
#ifndef RCV_PREVIEW_PROOF_SECTIONS_H
#define RCV_PREVIEW_PROOF_SECTIONS_H

#include <recurve/diff.h>

#include "preview/proof/document.h"
#include "preview/proof/samples.h"

void rcv_proof_add_overview(rcv_proof_document *document, const rcv_proof_samples *samples);
void rcv_proof_add_differences(rcv_proof_document *document, const rcv_diff *diff);
void rcv_proof_add_waterfall(rcv_proof_document *document, const rcv_proof_samples *samples);
void rcv_proof_add_paragraphs(rcv_proof_document *document, const rcv_proof_samples *samples);

/* These two add nothing for fonts without variations, or without features. */
void rcv_proof_add_instances(rcv_proof_document *document, const rcv_proof_samples *samples);
void rcv_proof_add_features(rcv_proof_document *document, const rcv_proof_samples *samples);

/* `diff` pairs the glyphs of two columns, and is NULL for one. */
void rcv_proof_add_glyph_grid(rcv_proof_document *document, const rcv_proof_samples *samples,
                              const rcv_diff *diff);

#endif
