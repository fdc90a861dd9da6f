/* Reading what GPOS and GSUB share: scripts, features, lookups, coverage and classes. */
#ifndef RCV_LAYOUT_LOOKUPS_H
#define RCV_LAYOUT_LOOKUPS_H

#include "base/array.h"
#include "base/error.h"
#include "base/reader.h"
#include "layout/list_pool.h"
#include "layout/variation_store.h"
#include "spec/layout.h"

/* Offsets may point to the same bytes again and again, so a small table can ask for endless work.
 * A step is about one binary search; the heaviest real fonts take a few million. */
enum { RCV_MAX_LAYOUT_STEPS = 1 << 26 };

#define RCV_NOT_COVERED UINT32_MAX

/* A table being read. Places in it count from its start. Failure sticks, as in rcv_reader. */
typedef struct rcv_layout {
  const char *name;
  rcv_reader reader;
  const rcv_position *position; /* NULL stands for the default */
  size_t steps;
  bool out_of_memory;
} rcv_layout;

typedef rcv_id_array rcv_lookup_indices;

/* Counts work; false once the table has failed in any way. */
static inline bool rcv_layout_spend(rcv_layout *table, size_t steps) {
  table->steps += steps;
  return table->steps <= RCV_MAX_LAYOUT_STEPS && !table->reader.failed && !table->out_of_memory;
}

/* The error, if any, names the table. */
rcv_status rcv_layout_status(const rcv_layout *table, rcv_error *error);

/* Where the 16-bit offset at `base + field` leads, or 0 if it is null. */
static inline size_t rcv_layout_follow(rcv_layout *table, size_t base, size_t field) {
  const uint16_t offset = rcv_read_u16(&table->reader, base + field);
  return offset ? base + offset : 0;
}

/* The count at `at`, of records that follow it; 0 and a failure if they do not fit. */
size_t rcv_layout_count(rcv_layout *table, size_t at, size_t record_size);

/* Of `count` records at `first`, sorted by the glyph that starts each, that glyph's; or 0. */
size_t rcv_layout_search(rcv_layout *table, size_t first, size_t count, size_t record_size,
                         uint32_t glyph);

/* Position 0 stands for an empty coverage or class table. */
uint32_t rcv_layout_coverage(rcv_layout *table, size_t coverage, uint32_t glyph);
uint16_t rcv_layout_class(rcv_layout *table, size_t classes, uint32_t glyph);

size_t rcv_layout_script_count(rcv_layout *table);
size_t rcv_layout_script(rcv_layout *table, size_t index, uint32_t *tag);

/* The script that a shaper uses for text in script `tag`, or 0. */
size_t rcv_layout_choose_script(rcv_layout *table, uint32_t tag);

/* What the item variation store at `store` (0 for none) adds to a value at the table's position. */
double rcv_layout_delta(rcv_layout *table, size_t store, rcv_delta_set_index index);

/* Returns where the FeatureVariations table is, or 0 if there is none. */
size_t rcv_layout_feature_variations(rcv_layout *table);

/* The feature substitutions in force at the table's position, or 0. */
size_t rcv_layout_find_substitutions(rcv_layout *table);

/* The feature table that those substitutions put in place of the one at `index`, or 0. */
size_t rcv_layout_alternate_feature(rcv_layout *table, size_t substitutions, uint16_t index);

/* Adds the lookups of a feature in the script's default language, keeping `lookups` ascending and
 * without repeats. Returns whether that language has the feature. */
bool rcv_layout_collect(rcv_layout *table, size_t script, uint32_t feature,
                        rcv_lookup_indices *lookups);

/* The same for any LangSys table, under these feature substitutions (0 for none). */
bool rcv_layout_collect_language(rcv_layout *table, size_t language, size_t substitutions,
                                 uint32_t feature, rcv_lookup_indices *lookups);

typedef struct rcv_layout_feature {
  uint32_t tag;
  size_t table;      /* the Feature table with its lookups, or 0 */
  size_t parameters; /* its FeatureParams, or 0 */
} rcv_layout_feature;

/* An entry of the feature list, under these feature substitutions. False if there is none. */
bool rcv_layout_find_feature(rcv_layout *table, uint16_t index, size_t substitutions,
                             rcv_layout_feature *feature);

size_t rcv_layout_lookup_count(rcv_layout *table);
size_t rcv_layout_lookup(rcv_layout *table, size_t index);
size_t rcv_layout_subtable_count(rcv_layout *table, size_t lookup);

/* A lookup's subtable and its type, seen through a lookup of type `extension`. */
size_t rcv_layout_subtable(rcv_layout *table, size_t lookup, size_t index, uint16_t extension,
                           uint16_t *type);

#endif
