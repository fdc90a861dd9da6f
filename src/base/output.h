/* Builds an rcv_output. A failed allocation is remembered, and reported by rcv_output_finish. */
#ifndef RCV_BASE_OUTPUT_H
#define RCV_BASE_OUTPUT_H

#include <recurve/output.h>

#include "base/buffer.h"
#include "base/notes.h"

/* NULL when memory runs out. */
rcv_output *rcv_output_create(void);

/* Takes the contents and leaves the buffer empty, also on failure. */
void rcv_output_add_part(rcv_output *output, rcv_part_role role, const char *name,
                         rcv_buffer *contents);

/* Takes the parts of `folder`, as a folder of this name beside the main file, and destroys it. */
void rcv_output_take_folder(rcv_output *output, const char *name, rcv_output *folder);

/* The list that the job adds its notes to. */
rcv_notes *rcv_output_notes(rcv_output *output);

/* Takes a malloc'd block that describes a conversion, for its public getter to hand out. */
void rcv_output_set_report(rcv_output *output, void *report);
const void *rcv_output_get_report(const rcv_output *output);

/* Ends a job whose own result is `status`: stores the output in `*result`, or destroys it and
 * stores NULL. */
rcv_status rcv_output_finish(rcv_output *output, rcv_status status, rcv_output **result,
                             rcv_error *error);

#endif
