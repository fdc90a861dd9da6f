/* GDEF's glyph classes and carets. Its mark sets go with the lookups that use them. */
#ifndef RCV_WRITE_FEA_TEXT_GDEF_H
#define RCV_WRITE_FEA_TEXT_GDEF_H

#include "write/fea/text/printer.h"

/* Fills in the result's categories. GPOS's rules must have been read. */
void rcv_fea_find_categories(rcv_fea_job *job);

/* Writes a GDEF block if the font has carets. */
rcv_status rcv_fea_write_gdef(rcv_fea_printer *printer, rcv_error *error);

#endif
