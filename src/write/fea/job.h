/* What the steps of rcv_features_make share. Failures stick, in the job or in its tables. */
#ifndef RCV_WRITE_FEA_JOB_H
#define RCV_WRITE_FEA_JOB_H

#include "layout/rules/language_systems.h"
#include "layout/rules/rules.h"
#include "load/font.h"
#include "write/fea/types.h"

/* The features that a compiler makes from a UFO's own data. Where several take the same place in
 * the file, they come in this order. */
typedef enum rcv_automatic_feature {
  RCV_AUTOMATIC_KERN,
  RCV_AUTOMATIC_DIST,
  RCV_AUTOMATIC_MARK,
  RCV_AUTOMATIC_ABVM,
  RCV_AUTOMATIC_BLWM,
  RCV_AUTOMATIC_MKMK,
  RCV_AUTOMATIC_COUNT /* stands for any other feature */
} rcv_automatic_feature;

enum {
  RCV_KERNING_FEATURES = 1 << RCV_AUTOMATIC_KERN | 1 << RCV_AUTOMATIC_DIST,
  RCV_MARK_FEATURES = (1 << RCV_AUTOMATIC_COUNT) - 1 - RCV_KERNING_FEATURES
};

#define RCV_NO_PLACE UINT32_MAX

typedef struct rcv_fea_system {
  uint32_t script, language;
  hb_script_t unicode_script; /* HB_SCRIPT_INVALID for the default script */
} rcv_fea_system;

/* A lookup's name in the file. A lookup that the syntax cannot hold whole has several parts. */
typedef struct rcv_fea_name {
  char text[32];
  uint32_t part_count; /* 0 until it is written, or if nothing of it is left to write */
} rcv_fea_name;

typedef struct rcv_fea_lookup {
  uint32_t feature;  /* the first that has it */
  unsigned features; /* a bit for each rcv_automatic_feature that has it */
  bool is_in_kerning, is_being_written;
  rcv_fea_name name, name_for_calls;
} rcv_fea_lookup;

typedef struct rcv_fea_table {
  rcv_rules rules;
  rcv_script_list systems;
  const rcv_lang_sys **by_system; /* what each of the job's systems gets; NULL for nothing */
  rcv_fea_lookup *lookups;
} rcv_fea_table;

typedef struct rcv_fea_job {
  rcv_font *font;
  const rcv_charmap *charmap;
  const rcv_feature_options *options;
  rcv_features *result;
  rcv_notes *notes;
  uint32_t glyph_count;
  rcv_list_pool sets;
  rcv_layout gdef;
  rcv_fea_table gsub, gpos;
  RCV_ARRAY(rcv_fea_system) systems; /* of both tables, in the order of the file */
  bool *is_anchor; /* for each item of GPOS's rules, whether a glyph's anchor stands for it */
  uint32_t places[RCV_AUTOMATIC_COUNT]; /* the GPOS lookup that each goes before, or RCV_NO_PLACE */
  RCV_ARRAY(void *) blocks;
  bool out_of_memory;
} rcv_fea_job;

/* Zeroed memory that lasts as long as the job; NULL on failure. */
void *rcv_fea_allocate(rcv_fea_job *job, size_t count, size_t size);

/* Counts work against GPOS's limit. False once the job has failed in any way. */
bool rcv_fea_spend(rcv_fea_job *job, size_t steps);

uint32_t rcv_automatic_feature_tag(rcv_automatic_feature feature);

static inline rcv_glyph_category rcv_fea_category(const rcv_fea_job *job, uint32_t glyph) {
  return job->result->categories ? job->result->categories[glyph] : RCV_CATEGORY_UNASSIGNED;
}

/* Whether a lookup passes over the glyph. This holds for categories that were derived, too. */
bool rcv_fea_skips(rcv_fea_job *job, rcv_glyph_filter filter, uint32_t glyph);

static inline const rcv_mapping *rcv_fea_mappings(const rcv_fea_job *job, size_t *count) {
  *count = job->charmap->mappings.count;
  return job->charmap->mappings.items;
}

static inline rcv_id_list rcv_fea_glyphs(const rcv_fea_job *job, uint32_t set) {
  return rcv_list_pool_get(&job->sets, set);
}

#endif
