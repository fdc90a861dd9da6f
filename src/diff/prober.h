/* Shapes probes under one feature of one language system, and reports those that differ. */
#ifndef RCV_DIFF_PROBER_H
#define RCV_DIFF_PROBER_H

#include "diff/sample_text.h"

/* Starts zeroed, but for `sides`, `samplers` and the finder's first fields. */
typedef struct rcv_prober {
  rcv_sides *sides;
  rcv_samplers *samplers;
  rcv_text_finder finder;
  size_t glyphs_shaped, searches; /* in all, against their limits */
  /* The rest is set by rcv_prober_begin. */
  rcv_probe probe;
  rcv_feature_settings settings;
  hb_language_t language;
  bool needs_text; /* A difference counts only if some text shows it. */
  rcv_lookup_indices positioning[2];
  size_t kept[2], feature_searches; /* `kept` counts examples without a text and with one */
  uint64_t *seen;                   /* an open hash table of the probes so far */
  size_t seen_capacity;
} rcv_prober;

/* Gets ready for up to `max_probes`, with the features of the kind `companions` also on. */
bool rcv_prober_begin(rcv_prober *prober, rcv_language_system system, uint32_t feature,
                      rcv_feature_kind companions, size_t max_probes);

/* Tries a sample of one font's glyphs. Returns false once the comparison must stop. */
bool rcv_prober_try(rcv_prober *prober, size_t font, rcv_layout_sample sample,
                    const uint16_t *glyphs);

/* Counts other work as that many glyphs shaped, and returns the same. */
bool rcv_prober_spend(rcv_prober *prober, size_t glyph_count);

void rcv_prober_free(rcv_prober *prober);

/* Adds a value to a 64-bit hash, with the finalizer of SplitMix64. */
static inline uint64_t rcv_mix_hash(uint64_t hash, uint64_t value) {
  hash += value + 0x9E3779B97F4A7C15U;
  hash = (hash ^ hash >> 30) * 0xBF58476D1CE4E5B9U;
  hash = (hash ^ hash >> 27) * 0x94D049BB133111EBU;
  return hash ^ hash >> 31;
}

#endif
