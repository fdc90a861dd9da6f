/* Puts a composite together from the finished shapes of its components. Up to half the points of a
 * Latin font lie in accented letters, whose components mostly stand apart and so need no work of
 * their own. */
#ifndef RCV_CONVERT_COMPOSITE_JOINER_H
#define RCV_CONVERT_COMPOSITE_JOINER_H

#include "load/glyph_reader.h"

/* A glyph after overlap removal and the refit. The fields are as in rcv_shape. */
typedef struct rcv_fitted_glyph {
  rcv_outline fitted;
  double bound;
  size_t loaded_counts[4];
  size_t point_count; /* as stored */
} rcv_fitted_glyph;

/* Converts a glyph by itself, and gives the box of its source. Returns false unless the result can
 * stand for that glyph in any composite. `component->fitted` is only lent. */
typedef bool rcv_fit_component_function(void *context, uint32_t glyph, rcv_fitted_glyph *component,
                                        rcv_box *box);

enum { RCV_COMPONENT_SLOTS = 256 };

typedef struct rcv_component_slot {
  enum { RCV_SLOT_UNKNOWN, RCV_SLOT_UNUSABLE, RCV_SLOT_READY } state;
  uint32_t glyph;
  rcv_box box;
  rcv_fitted_glyph component;
} rcv_component_slot;

/* Serves one thread. Set the first three fields and zero the rest. */
typedef struct rcv_composite_joiner {
  rcv_glyph_reader *reader;
  rcv_fit_component_function *fit_component;
  void *context;

  rcv_fitted_glyph whole; /* the last result */
  double advance;

  rcv_component_slot slots[RCV_COMPONENT_SLOTS];
} rcv_composite_joiner;

void rcv_composite_joiner_free(rcv_composite_joiner *joiner);

/* Returns false if the glyph must be converted as one outline, which also shows any fault in it.
 * That depends on the glyph alone, and not on which components are remembered. */
bool rcv_join_components(rcv_composite_joiner *joiner, uint32_t glyph);

#endif
