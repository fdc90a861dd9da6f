/* The names and style of a variable font's instance, as a static font would carry them. */
#ifndef RCV_LOAD_VARIATION_INSTANCE_STYLE_H
#define RCV_LOAD_VARIATION_INSTANCE_STYLE_H

#include "load/names/description.h"
#include "load/names/names.h"
#include "load/variation/variation.h"

/* Changes the face's description into that of the position. `names` owns the texts. */
void rcv_describe_instance(rcv_description *description, const rcv_variation *variation,
                           rcv_bytes stat, rcv_names *names, rcv_notes *notes);

enum { RCV_PANOSE_SIZE = 10 };

void rcv_vary_panose(const rcv_variation *variation, uint16_t weight_class,
                     uint8_t panose[RCV_PANOSE_SIZE]);

#endif
