/* Feature blocks, which give lookups to scripts and languages. */
#ifndef RCV_WRITE_FEA_TEXT_FEATURE_TEXT_H
#define RCV_WRITE_FEA_TEXT_FEATURE_TEXT_H

#include "write/fea/text/printer.h"

void rcv_fea_write_language_systems(rcv_fea_printer *printer);

/* The feature's lookups must have been written. */
void rcv_fea_write_feature(rcv_fea_printer *printer, rcv_fea_table *table, uint32_t tag);

/* The compiler drops a language system without features, and a table without systems, after which
 * a shaper would fall back on others. This gives them a feature that nothing turns on. */
void rcv_fea_write_placeholder(rcv_fea_printer *printer, const rcv_fea_table *table);

#endif
