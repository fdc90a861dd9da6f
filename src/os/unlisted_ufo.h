/* Recognising an untouched UFO of release 1.0, which wrote no checksums. */
#ifndef RCV_OS_UNLISTED_UFO_H
#define RCV_OS_UNLISTED_UFO_H

#include "os/inventory.h"

/* `found` lists the folder at `path`, and `wanted` what is to replace it. Fails, with the reason,
 * unless either the contents or the times of the files show that nobody has worked on it. */
rcv_status rcv_check_unlisted_ufo(const char *path, const rcv_inventory *found,
                                  const rcv_inventory *wanted, rcv_error *error);

#endif
