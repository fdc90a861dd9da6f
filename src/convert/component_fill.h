/* Whether a glyph that is written as components fills what its source does. Each outline is written
 * by itself, with its contours turned and perhaps united. A component that ran against another, and
 * so cut a hole in it, may then run with it, or the other way round. */
#ifndef RCV_CONVERT_COMPONENT_FILL_H
#define RCV_CONVERT_COMPONENT_FILL_H

#include "convert/component_plan.h"

/* It borrows the font, the plan and the settings. */
typedef struct rcv_fill_checker rcv_fill_checker;
rcv_status rcv_fill_checker_create(rcv_font *font, const rcv_component_plan *plan,
                                   const rcv_component_settings *settings,
                                   rcv_fill_checker **checker, rcv_error *error);
void rcv_fill_checker_destroy(rcv_fill_checker *checker);

/* The plan lists the glyph's components, and is settled for all that they hold. */
rcv_status rcv_check_component_fill(rcv_fill_checker *checker, uint32_t glyph,
                                    rcv_composite_verdict *verdict, rcv_error *error);

#endif
