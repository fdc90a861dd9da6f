/* The language systems and features of two fonts, chosen as a shaper chooses them. */
#ifndef RCV_DIFF_FEATURES_H
#define RCV_DIFF_FEATURES_H

#include "diff/sides.h"
#include "layout/lookups.h"

typedef enum rcv_layout_table { RCV_IN_GSUB, RCV_IN_GPOS, RCV_LAYOUT_TABLE_COUNT } rcv_layout_table;

enum { RCV_REQUIRED_FEATURE = 0 }; /* stands for the tag of a language's required feature */

typedef struct rcv_language_system {
  uint32_t script, language;
} rcv_language_system;

typedef RCV_ARRAY(rcv_language_system) rcv_language_systems;
typedef RCV_ARRAY(uint32_t) rcv_feature_tags;

/* These fill an empty list with what either font has, each once. The default language system comes
 * first, and the required feature and `kern` are always listed. They return false without memory.
 */
bool rcv_list_language_systems(const rcv_sides *sides, rcv_language_systems *systems);
bool rcv_list_features(const rcv_sides *sides, rcv_language_system system, rcv_feature_tags *tags);

/* Adds the lookups of the features to the list, which it keeps ascending and without repeats. */
bool rcv_list_lookups(const rcv_side *side, rcv_layout_table table, rcv_language_system system,
                      const uint32_t *tags, size_t tag_count, rcv_lookup_indices *lookups);

/* Which features a shaper turns on by itself. */
typedef enum rcv_feature_kind {
  RCV_FEATURE_OPTIONAL,
  RCV_FEATURE_USUAL_SUBSTITUTION,
  RCV_FEATURE_USUAL_POSITIONING,
  RCV_FEATURE_OTHER_AUTOMATIC, /* by direction, by position or at random */
  RCV_FEATURE_OF_SCRIPT        /* on the letters that a script's rules choose */
} rcv_feature_kind;

rcv_feature_kind rcv_feature_kind_of(uint32_t tag);
bool rcv_feature_is_vertical(uint32_t tag);

enum { RCV_MAX_FEATURE_SETTINGS = 32 };

typedef struct rcv_feature_settings {
  hb_feature_t items[RCV_MAX_FEATURE_SETTINGS];
  size_t count;
} rcv_feature_settings;

/* Turns on `tag`, as the last setting, and the features of the kind `companions`. It turns off all
 * else that a shaper would turn on. */
rcv_feature_settings rcv_isolate_feature(uint32_t tag, rcv_feature_kind companions);

/* Fills `tags` with those that are on, the required feature too, and returns their number. */
size_t rcv_features_in_force(const rcv_feature_settings *settings,
                             uint32_t tags[RCV_MAX_FEATURE_SETTINGS + 1]);

#endif
