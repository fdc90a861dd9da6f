#include "write/type1/advance.h"

enum {
  HMTX_RANGE = 1 << 16,
  MIN_WRAPPED_ADVANCE_EMS =
      15 /* for an advance; a three-em dash is about the widest that is meant */
};

bool rcv_is_advance_wrapped(const rcv_draft *draft, double advance) {
  const double shortfall = HMTX_RANGE * draft->scale - advance;
  return shortfall > 0 && shortfall <= draft->units_per_em &&
         advance >= MIN_WRAPPED_ADVANCE_EMS * (double)draft->units_per_em;
}

double rcv_type1_advance(const rcv_draft *draft, double advance) {
  const double excess = rcv_is_advance_wrapped(draft, advance) ? HMTX_RANGE * draft->scale : 0;
  return rcv_written_advance(draft, advance - excess);
}
