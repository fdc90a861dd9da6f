/* Short runs of glyphs that, together, make every rule of a GSUB or GPOS lookup act.
 *
 * A rule on classes stands for the product of their sizes. Its samples grow only with the sum: each
 * member of a class comes once, beside members of the other classes that are taken in turn. */
#ifndef RCV_LAYOUT_SAMPLES_SAMPLES_H
#define RCV_LAYOUT_SAMPLES_SAMPLES_H

#include "layout/samples/sampler.h"

/* `table` is GPOS if `is_gpos`, and else GSUB. A failure shows in rcv_sampler_status. */
void rcv_sampler_start(rcv_sampler *sampler, rcv_bytes table, bool is_gpos, rcv_bytes gdef,
                       uint32_t glyph_count);
void rcv_sampler_free(rcv_sampler *sampler);
rcv_status rcv_sampler_status(const rcv_sampler *sampler, rcv_error *error);

/* The samples of a lookup, which are made on first use and belong to the sampler. */
const rcv_sample_list *rcv_sampler_get(rcv_sampler *sampler, size_t lookup_index);

#endif
