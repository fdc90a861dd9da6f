/* The scripts and languages of GSUB or GPOS, and the lookups of each feature in them. */
#ifndef RCV_LAYOUT_RULES_LANGUAGE_SYSTEMS_H
#define RCV_LAYOUT_RULES_LANGUAGE_SYSTEMS_H

#include "layout/list_pool.h"
#include "layout/lookups.h"

#define RCV_DEFAULT_SCRIPT RCV_TAG('D', 'F', 'L', 'T')
#define RCV_DEFAULT_LANGUAGE RCV_TAG('d', 'f', 'l', 't')

/* The registry has about 170 scripts and 650 languages; the largest real fonts use 200 pairs. */
enum { RCV_MAX_LANGUAGE_SYSTEMS = 4096 };

typedef struct rcv_system_feature {
  uint32_t tag;
  uint32_t lookups;  /* a sorted list in the pool */
  size_t parameters; /* where its FeatureParams are, or 0 */
  bool is_required;
} rcv_system_feature;

typedef struct rcv_lang_sys {
  uint32_t script, language;
  uint32_t first_feature, feature_count; /* by tag; of two with one tag, a shaper uses the first */
} rcv_lang_sys;

/* A zeroed struct is empty. Each script has a default language, though perhaps without features. */
typedef struct rcv_script_list {
  RCV_ARRAY(rcv_lang_sys) systems;
  RCV_ARRAY(rcv_system_feature) features;
  rcv_list_pool lookup_lists;
  bool has_too_many; /* the systems past the limit were not read */
} rcv_script_list;

/* `substitutions` are the feature variations to apply, or 0. Failures stick in `table`. */
void rcv_script_list_read(rcv_script_list *systems, rcv_layout *table, size_t substitutions);
void rcv_script_list_free(rcv_script_list *systems);

/* These give NULL if there is none. `system` may be NULL. */
const rcv_lang_sys *rcv_find_language_system(const rcv_script_list *systems, uint32_t script,
                                             uint32_t language);
const rcv_system_feature *rcv_find_system_feature(const rcv_script_list *systems,
                                                  const rcv_lang_sys *system, uint32_t tag);

#endif
