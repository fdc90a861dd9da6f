#include "os/tree.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include "os/staging.h"

static bool join(const char *root, const char *name, char path[PATH_MAX]) {
  return snprintf(path, PATH_MAX, "%s/%s", root, name) < PATH_MAX;
}

/* Anything else in a file's place fails the save later, with its own message. */
static bool is_file(const char *root, const char *name) {
  char path[PATH_MAX];
  struct stat facts;
  return join(root, name, path) && stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static rcv_status read_recorded(rcv_tree *tree, const char *root, rcv_error *error) {
  if (!is_file(root, tree->inventory_name)) return RCV_OK;
  rcv_buffer text = {0};
  rcv_status status = rcv_read_member(root, tree->inventory_name, &text, error);
  if (status == RCV_OK) status = rcv_inventory_parse(&text, &tree->recorded, error);
  rcv_buffer_free(&text);
  return status;
}

static rcv_status check_member(const rcv_tree *tree, const char *root,
                               const rcv_inventory_entry *member, rcv_error *error) {
  if (!is_file(root, member->name)) return RCV_OK;
  const rcv_inventory_entry *recorded = rcv_inventory_find(&tree->recorded, member->name);
  rcv_buffer found = {0};
  rcv_status status = rcv_read_member(root, member->name, &found, error);
  if (status == RCV_OK && !rcv_inventory_entry_matches(member, &found) &&
      !(recorded && rcv_inventory_entry_matches(recorded, &found)))
    status = RCV_FAIL(
        error, RCV_ERROR_FILE, "cannot write: %s %s; move it away, or give --force to replace it",
        member->name,
        recorded ? "was changed since it was written" : "is there, and Recurve did not write it");
  rcv_buffer_free(&found);
  return status;
}

rcv_status rcv_tree_check(rcv_tree *tree, const rcv_output *output, const char *root, bool force,
                          rcv_error *error) {
  const char *first = rcv_output_get_part(output, 0)->name, *slash = strrchr(first, '/');
  if (snprintf(tree->inventory_name, PATH_MAX, "%.*s" RCV_INVENTORY_NAME,
               slash ? (int)(slash + 1 - first) : 0, first) >= PATH_MAX)
    return rcv_check_written(ENAMETOOLONG, error);
  size_t count = 0;
  while (rcv_output_get_part(output, count)) count++;
  RCV_TRY(rcv_inventory_of_parts(output, 0, count, 0, &tree->members, error));
  RCV_TRY(read_recorded(tree, root, error));
  for (size_t i = 0; !force && i < count; i++)
    RCV_TRY(check_member(tree, root, &tree->members.entries.items[i], error));
  rcv_inventory_write(&tree->members, &tree->text);
  tree->inventory =
      (rcv_output_part){RCV_PART_TREE_FILE, tree->inventory_name, tree->text.data, tree->text.size};
  return rcv_buffer_status(&tree->text, error);
}

/* The inventory is a file that anyone can edit, so it is trusted only with our own folders. */
static bool is_beside_a_member(const rcv_tree *tree, const char *name) {
  const char *slash = strrchr(name, '/');
  const size_t length = slash ? (size_t)(slash + 1 - name) : 0;
  for (size_t i = 0; i < tree->members.entries.count; i++) {
    const char *member = tree->members.entries.items[i].name;
    if (strncmp(member, name, length) == 0 && !strchr(member + length, '/')) return true;
  }
  return false;
}

/* Where the file system ignores case, an old name may lead to a new file. */
static bool is_member_in_any_case(const rcv_tree *tree, const char *name) {
  for (size_t i = 0; i < tree->members.entries.count; i++)
    if (strcasecmp(tree->members.entries.items[i].name, name) == 0) return true;
  return false;
}

void rcv_tree_remove_leftovers(const rcv_tree *tree, const char *root) {
  for (size_t i = 0; i < tree->recorded.entries.count; i++) {
    const rcv_inventory_entry *entry = &tree->recorded.entries.items[i];
    if (is_member_in_any_case(tree, entry->name) || !is_beside_a_member(tree, entry->name) ||
        !is_file(root, entry->name))
      continue;
    char path[PATH_MAX];
    rcv_buffer found = {0};
    if (rcv_read_member(root, entry->name, &found, NULL) == RCV_OK &&
        rcv_inventory_entry_matches(entry, &found) && join(root, entry->name, path))
      (void)unlink(path);
    rcv_buffer_free(&found);
  }
}

void rcv_tree_free(rcv_tree *tree) {
  rcv_inventory_free(&tree->members);
  rcv_inventory_free(&tree->recorded);
  rcv_buffer_free(&tree->text);
}
