/* Choosing the texts for one font: one or more for each script that it covers. */
#ifndef RCV_PREVIEW_PROOF_SAMPLES_H
#define RCV_PREVIEW_PROOF_SAMPLES_H

#include "base/buffer.h"
#include "preview/proof/sample_texts.h"

enum { RCV_MAX_PROOF_SAMPLES = 48 };

/* The texts are terminated UTF-8. */
typedef struct rcv_proof_sample {
  hb_script_t script;   /* HB_SCRIPT_COMMON for symbols */
  const char *language; /* BCP 47, or NULL */
  const char *name;
  rcv_buffer paragraph, word, alphabet;
} rcv_proof_sample;

/* There is at least one. The font's main script comes first. */
typedef struct rcv_proof_samples {
  rcv_proof_sample items[RCV_MAX_PROOF_SAMPLES];
  size_t count;
} rcv_proof_samples;

/* Fills zeroed samples, which the caller frees. `own_text` may be NULL; it replaces all the
 * paragraphs. Returns false when memory runs out. */
bool rcv_choose_proof_samples(const rcv_font *font, const char *own_text,
                              rcv_proof_samples *samples);
void rcv_proof_samples_free(rcv_proof_samples *samples);

/* Whether the font has every letter, mark and digit of the text. */
bool rcv_font_can_spell(const rcv_font *font, const char *text);

typedef enum rcv_character_class {
  RCV_CHARACTER_LETTER,
  RCV_CHARACTER_NUMBER,
  RCV_CHARACTER_PUNCTUATION,
  RCV_CHARACTER_SYMBOL,
  RCV_CHARACTER_MARK,
  RCV_CHARACTER_PRIVATE,
  RCV_CHARACTER_INVISIBLE
} rcv_character_class;

rcv_character_class rcv_classify_character(uint32_t code_point);

/* HB_SCRIPT_COMMON for a character that belongs to no single script. */
hb_script_t rcv_sample_script_of(uint32_t code_point);

static inline const char *rcv_sample_string(const rcv_buffer *text) {
  return (const char *)text->data;
}

#endif
