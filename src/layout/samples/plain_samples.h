/* Samples for the subtables that have no context. */
#ifndef RCV_LAYOUT_SAMPLES_PLAIN_SAMPLES_H
#define RCV_LAYOUT_SAMPLES_PLAIN_SAMPLES_H

#include "layout/samples/sampler.h"

void rcv_sample_plain_subtable(rcv_sampler *sampler, size_t subtable, uint16_t type,
                               rcv_sample_list *list);

#endif
