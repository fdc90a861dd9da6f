/* The texts that proofs are set with. */
#ifndef RCV_PREVIEW_PROOF_SAMPLE_TEXTS_H
#define RCV_PREVIEW_PROOF_SAMPLE_TEXTS_H

#include <hb.h>
#include <stddef.h>

#include "preview/captions.h"

typedef struct rcv_sample_text {
  hb_script_t script;
  const char *language; /* BCP 47 */
  const char *name;     /* of the language, in English */
  const char *paragraph;
  const char *word;     /* to be set very large; NULL if the text only adds to another */
  const char *alphabet; /* on several lines */
} rcv_sample_text;

/* Within a script, the best comes first. NULL past the last. */
const rcv_sample_text *rcv_sample_text_at(size_t index);

/* The English name of a widely used script, or else the code that ISO 15924 gives it. */
rcv_caption rcv_script_name(hb_script_t script);

#endif
