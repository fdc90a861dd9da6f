/* What a conversion tells its caller: the report, and the notes that hold for every format. */
#ifndef RCV_CONVERT_REPORT_H
#define RCV_CONVERT_REPORT_H

#include "convert/glyphs.h"

/* `tolerance` is in the units written. */
rcv_status rcv_add_convert_report(const rcv_draft *draft, const rcv_glyph_set *glyphs,
                                  double tolerance, rcv_output *output, rcv_error *error);

#endif
