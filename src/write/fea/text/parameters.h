#ifndef RCV_WRITE_FEA_TEXT_PARAMETERS_H
#define RCV_WRITE_FEA_TEXT_PARAMETERS_H

#include "write/fea/text/printer.h"

/* Prints the FeatureParams at `at`: the names of a stylistic set or character variant, or the
 * optical size. Those of other features, and damaged ones, get a note instead. */
void rcv_fea_print_parameters(rcv_fea_printer *printer, const rcv_layout *table, uint32_t tag,
                              size_t at);

#endif
