/* All that an open font knows about its variations, and the position chosen among them. */
#ifndef RCV_LOAD_VARIATION_VARIATION_H
#define RCV_LOAD_VARIATION_VARIATION_H

#include <recurve/font.h>

#include "layout/swaps.h"
#include "load/names/charmap.h"
#include "load/variation/axis_maps.h"
#include "load/variation/instance_index.h"
#include "load/variation/metric_deltas.h"

/* The font's rcv_names own the text. */
typedef struct rcv_named_instance {
  const char *name;            /* shared only by instances at the same place */
  const char *postscript_name; /* "" if the font gives none */
} rcv_named_instance;

/* A zeroed struct is a static font's. */
typedef struct rcv_variation {
  rcv_design_space space;
  rcv_font_axis *axes; /* the space's axes and instances, with their names */
  rcv_named_instance *instances;
  rcv_instance_index index; /* by name, its letters and digits, PostScript name and place */
  bool has_bold_instance;   /* by its name */

  int32_t coordinates[RCV_MAX_AXES];  /* where the font stands, in user coordinates */
  const rcv_named_instance *instance; /* the one that stands there, or NULL */
  bool is_varied;                     /* see rcv_font_is_varied */

  /* These are read only if `is_varied`, so that damage to them does not bar the default. */
  rcv_position position;
  rcv_metric_deltas metric_deltas;

  rcv_swaps swaps;
  rcv_charmap swapped_charmap; /* the map after the swaps, if there are any */
} rcv_variation;

/* The hashes under which `index` holds a name and a place. */
uint32_t rcv_hash_name(const char *name);
uint32_t rcv_hash_place(const rcv_design_space *space, const int32_t *coordinates);

/* The first instance of exactly this name, or NULL. */
const rcv_named_instance *rcv_find_named_instance(const rcv_variation *variation, const char *name);

bool rcv_options_choose_position(const rcv_font_options *options);

/* Sets `coordinates`, `instance` and `is_varied` from the options. */
rcv_status rcv_variation_choose(rcv_variation *variation, const rcv_font_options *options,
                                rcv_error *error);
void rcv_variation_free(rcv_variation *variation);

#endif
