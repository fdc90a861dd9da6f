/* The <axes> and <labels> elements, which also hold what STAT says. */
#ifndef RCV_WRITE_DESIGNSPACE_LABELS_H
#define RCV_WRITE_DESIGNSPACE_LABELS_H

#include "write/designspace/axes.h"

rcv_status rcv_add_labelled_axes(const rcv_source_axes *axes, rcv_buffer *xml, rcv_notes *notes,
                                 rcv_error *error);

#endif
