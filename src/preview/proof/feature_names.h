/* What proofs know of the registered OpenType features. */
#ifndef RCV_PREVIEW_PROOF_FEATURE_NAMES_H
#define RCV_PREVIEW_PROOF_FEATURE_NAMES_H

typedef struct rcv_known_feature {
  const char *tag, *name;
  const char *words; /* that it usually changes, with spaces between them; or "" */
} rcv_known_feature;

/* NULL for a feature that is not listed. */
const rcv_known_feature *rcv_find_known_feature(const char *tag);

#endif
