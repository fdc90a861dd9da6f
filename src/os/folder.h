/* Staging a folder that is replaced whole, and deciding whether the old one may go. */
#ifndef RCV_OS_FOLDER_H
#define RCV_OS_FOLDER_H

#include "os/inventory.h"
#include "os/staging.h"

/* Writes `members` and their checksums under a temporary name beside `path`. A folder that is
 * there must be empty or an untouched output; with `force`, one of the same kind will do. */
rcv_status rcv_stage_folder(rcv_staged *staged, const char *path, const rcv_inventory *members,
                            bool force, rcv_error *error);

#endif
