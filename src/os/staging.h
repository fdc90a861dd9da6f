/* Replacing a file or a folder in one step: the new one is made under a temporary name beside it.
 */
#ifndef RCV_OS_STAGING_H
#define RCV_OS_STAGING_H

#include <limits.h>
#include <sys/stat.h>

#include "base/error.h"

/* Starts zeroed. A path is empty while nothing is there. */
typedef struct rcv_staged {
  char target[PATH_MAX]; /* symbolic links followed, so that they outlive the replacement */
  char temporary[PATH_MAX];
  char backup[PATH_MAX];
  bool is_folder, existed;
  struct stat before; /* of the target, if it existed */
} rcv_staged;

/* Turns 0 or an errno value into a status. */
rcv_status rcv_check_written(int failure, rcv_error *error);

/* These return 0 or an errno value. */

int rcv_write_and_close(int file, const uint8_t *data, size_t size);

int rcv_staged_find_target(rcv_staged *staged, const char *path);

/* Creates the temporary file or folder, with the target's permissions. The caller closes `*file`.
 */
int rcv_staged_create(rcv_staged *staged, bool is_folder, int *file);

/* Puts the new one in place. If `undoable`, the old one is set aside until rcv_staged_clean_up. */
int rcv_staged_commit(rcv_staged *staged, bool undoable);
void rcv_staged_undo(rcv_staged *staged);

void rcv_staged_clean_up(rcv_staged *staged);

#endif
