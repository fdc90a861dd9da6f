/* Files that join a tree of other files, and deciding whether those in their places may go.
 *
 * An output's inventory is saved in the folder of its first part. It tells the next save of that
 * output which files are untouched ones of its own. */
#ifndef RCV_OS_TREE_H
#define RCV_OS_TREE_H

#include <limits.h>

#include "os/inventory.h"

/* Starts zeroed. */
typedef struct rcv_tree {
  rcv_inventory members, recorded;
  rcv_buffer text;
  char inventory_name[PATH_MAX];
  rcv_output_part inventory; /* to be saved with the output's own parts */
} rcv_tree;

/* Fails, unless `force` is set, if the output would replace a file at `root` that differs both from
 * its new contents and from what was saved there. Free the tree after a failure too. */
rcv_status rcv_tree_check(rcv_tree *tree, const rcv_output *output, const char *root, bool force,
                          rcv_error *error);

/* Removes the untouched files of the earlier save that this one no longer has, as far as it can. */
void rcv_tree_remove_leftovers(const rcv_tree *tree, const char *root);

void rcv_tree_free(rcv_tree *tree);

#endif
