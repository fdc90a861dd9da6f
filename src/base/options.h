/* Options structs that can grow: each starts with a size_t that holds the caller's size of it. A
 * new field goes past the old size, never into the padding at the end, which callers hold as zeros.
 */
#ifndef RCV_BASE_OPTIONS_H
#define RCV_BASE_OPTIONS_H

#include "base/error.h"

/* The body of an rcv_*_options_init: copies as much of `defaults` as the caller has room for. */
void rcv_options_init(void *options, size_t size, const void *defaults, size_t defaults_size);

/* Lays the caller's options, which may be NULL or shorter, over a full struct of defaults. Fails if
 * their size shows that they never went through their rcv_*_options_init. */
rcv_status rcv_options_accept(void *defaults, size_t defaults_size, const void *given,
                              rcv_error *error);

#endif
