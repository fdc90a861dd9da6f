/* What the makers of samples share: the store of samples, and lists of glyphs. */
#ifndef RCV_LAYOUT_SAMPLES_SAMPLER_H
#define RCV_LAYOUT_SAMPLES_SAMPLER_H

#include "layout/lookups.h"

enum { RCV_MAX_SEQUENCE_GLYPHS = 64 }; /* HarfBuzz matches no longer input sequence. */

typedef enum rcv_lookup_action {
  RCV_ACTION_SUBSTITUTE,
  RCV_ACTION_ADJUST,
  RCV_ACTION_KERN,
  RCV_ACTION_ATTACH_MARK,
  RCV_ACTION_JOIN_CURSIVELY
} rcv_lookup_action;

typedef struct rcv_layout_sample {
  uint32_t start; /* of its glyphs, in the sampler's store */
  rcv_lookup_action action;
  uint16_t result;      /* a glyph that the substitution makes, or 0 */
  uint16_t component;   /* from 1, the ligature component for the mark; 0 for the last or none */
  uint16_t focus_glyph; /* set when the sample is added */
  uint8_t length;
  uint8_t focus;     /* the place at which the lookup is applied */
  uint8_t skipped;   /* the place of a glyph that the lookup passes over, or 0 */
  uint8_t alternate; /* from 1, the feature value that chooses an alternate; else 0 */
} rcv_layout_sample;

typedef struct rcv_sample_list {
  RCV_ARRAY(rcv_layout_sample) samples;
  bool is_started;
} rcv_sample_list;

typedef rcv_id_array rcv_glyph_ids;

typedef struct rcv_sampler {
  rcv_layout table, gdef;
  bool is_gpos;
  uint32_t glyph_count;
  rcv_glyph_ids store;
  rcv_sample_list *lookups;
  size_t lookup_count;
  size_t depth;      /* of lookups that call lookups */
  bool has_left_out; /* a rule was too long or nested too deeply */
} rcv_sampler;

/* Valid until the next sample is made. */
static inline const uint16_t *rcv_sample_glyphs(const rcv_sampler *sampler,
                                                rcv_layout_sample sample) {
  return sampler->store.items + sample.start;
}

/* Copies `sample.length` glyphs. A sample with a glyph that the font lacks is passed over. */
void rcv_sampler_add(rcv_sampler *sampler, rcv_sample_list *list, rcv_layout_sample sample,
                     const uint16_t *glyphs);

/* A stretch of an rcv_glyph_ids, in ascending order. */
typedef struct rcv_glyph_id_set {
  size_t start, count;
} rcv_glyph_id_set;

/* These append to `ids`, and give an empty set on failure. */
rcv_glyph_id_set rcv_sampler_list_glyph(rcv_sampler *sampler, uint16_t glyph, rcv_glyph_ids *ids);
rcv_glyph_id_set rcv_sampler_list_coverage(rcv_sampler *sampler, size_t coverage,
                                           rcv_glyph_ids *ids);

typedef RCV_ARRAY(rcv_glyph_id_set) rcv_class_members;

/* Lists the members of each class among the glyphs of `coverage`, or among all glyphs if that is 0.
 * The caller frees the items. */
rcv_class_members rcv_sampler_list_classes(rcv_sampler *sampler, size_t class_def, size_t coverage,
                                           rcv_glyph_ids *ids);

static inline rcv_glyph_id_set rcv_members_of(const rcv_class_members *classes, size_t value) {
  return value < classes->count ? classes->items[value] : (rcv_glyph_id_set){0, 0};
}

/* The member whose turn it is, of a set that is not empty. */
static inline uint16_t rcv_member_in_turn(const rcv_glyph_ids *ids, rcv_glyph_id_set set,
                                          size_t turn) {
  return ids->items[set.start + turn % set.count];
}

bool rcv_glyph_id_set_has(const rcv_glyph_ids *ids, rcv_glyph_id_set set, uint16_t glyph);

#endif
