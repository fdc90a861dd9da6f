/* The way of a glyph that stays variable: load with its regions, orient, refit across the masters.
 * Overlaps stay, since the masters would not match without them. */
#ifndef RCV_CONVERT_VARIED_SHAPE_H
#define RCV_CONVERT_VARIED_SHAPE_H

#include "load/font.h"
#include "refit/varied/varied_refit.h"

typedef struct rcv_varied_shape {
  rcv_varied_outline source; /* what went into the refit, in PostScript direction */
  rcv_varied_outline fitted;
  rcv_variation_model model; /* of the source's regions */
  rcv_varied_bounds bounds;
  const char *nonlinearity; /* as in rcv_varied_reader; if set, only the default master holds */
} rcv_varied_shape;

/* Refuses a font that is static, Type 1 or open at a chosen position. */
rcv_status rcv_check_can_stay_variable(const rcv_font *font, rcv_error *error);

/* Serves one thread. The font is at its default position, and its em stays. */
typedef struct rcv_varied_shape_maker rcv_varied_shape_maker;
rcv_status rcv_varied_shape_maker_create(const rcv_font *font, const rcv_refit_settings *settings,
                                         rcv_varied_shape_maker **maker, rcv_error *error);
void rcv_varied_shape_maker_destroy(rcv_varied_shape_maker *maker);

/* Takes the place of the settings' tolerance. */
void rcv_varied_shape_maker_set_tolerance(rcv_varied_shape_maker *maker, double tolerance);

/* `*shape` is valid until the maker's next glyph. */
rcv_status rcv_make_varied_shape(rcv_varied_shape_maker *maker, uint32_t glyph,
                                 const rcv_varied_shape **shape, rcv_error *error);

#endif
