/* Reads a face's axes and named instances, and gives each a name. */
#ifndef RCV_LOAD_VARIATION_READ_H
#define RCV_LOAD_VARIATION_READ_H

#include "load/face.h"
#include "load/names/names.h"
#include "load/variation/variation.h"

/* Fills a zeroed `variation`, whose texts `names` owns. Free it after a failure too. */
rcv_status rcv_variation_read(rcv_variation *variation, const rcv_face *face, rcv_names *names,
                              rcv_error *error);

#endif
