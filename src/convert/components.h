/* Decides which composite glyphs stay composites, and how tightly their outlines are fitted. */
#ifndef RCV_CONVERT_COMPONENTS_H
#define RCV_CONVERT_COMPONENTS_H

#include "convert/component_plan.h"

/* Free the plan after a failure too. */
rcv_status rcv_component_plan_make(rcv_component_plan *plan, rcv_font *font,
                                   const rcv_component_settings *settings, rcv_error *error);
void rcv_component_plan_free(rcv_component_plan *plan);

/* The error of a composite at one of its components, whose own error is `bound`. */
double rcv_component_bound(const rcv_planned_glyph *composite, const rcv_component *component,
                           double bound);

#endif
