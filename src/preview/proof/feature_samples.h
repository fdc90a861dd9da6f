/* Finding a line of text that a feature changes. Words come from a list for that feature, from the
 * sample texts and from the font's own rules; each is shaped with the feature off and on, and kept
 * if the two differ. */
#ifndef RCV_PREVIEW_PROOF_FEATURE_SAMPLES_H
#define RCV_PREVIEW_PROOF_FEATURE_SAMPLES_H

#include "preview/proof/samples.h"

typedef struct rcv_feature_finder rcv_feature_finder;

/* The font and the samples must outlive the finder. */
rcv_status rcv_feature_finder_create(rcv_font *font, const rcv_proof_samples *samples,
                                     rcv_feature_finder **finder, rcv_error *error);
void rcv_feature_finder_destroy(rcv_feature_finder *finder);

typedef struct rcv_feature_request {
  const char *tag;      /* four letters or digits */
  hb_tag_t system;      /* the OpenType language, or 0 for the default */
  const char *language; /* the same in BCP 47, or NULL */
  double width;         /* of the line, in ems */
} rcv_feature_request;

/* The setting that turns a feature off or on. One that a script's rules apply is on without any: to
 * ask for it would force it on every letter. */
rcv_caption rcv_feature_setting(const char *tag, bool is_on);

/* `*text` is "" if nothing was found. It lasts until the next call. */
rcv_status rcv_find_feature_sample(rcv_feature_finder *finder, const rcv_feature_request *request,
                                   const char **text, rcv_error *error);

#endif
