#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "base/output.h"
#include "os/file.h"
#include "os/staging.h"
#include "support/testing.h"

static int enter_empty_folder(void **state) {
  rcv_staged *folder = *state = calloc(1, sizeof *folder);
  if (!folder) return -1;
  (void)snprintf(folder->temporary, PATH_MAX, "/tmp/recurve-test-XXXXXX");
  return mkdtemp(folder->temporary) ? chdir(folder->temporary) : -1;
}

static int remove_folder(void **state) {
  const int failure = chdir("/");
  rcv_staged_clean_up(*state);
  free(*state);
  return failure;
}

static void add_part(rcv_output *output, rcv_part_role role, const char *name, const char *text) {
  rcv_buffer contents = {0};
  rcv_buffer_text(&contents, text);
  rcv_output_add_part(output, role, name, &contents);
}

static rcv_status save_once(rcv_output *output, const char *path) {
  const rcv_status status = rcv_output_save(output, path, NULL);
  rcv_output_destroy(output);
  return status;
}

/* `metrics` may be NULL. */
static rcv_status save_files(const char *path, const char *font, const char *metrics) {
  rcv_output *output = rcv_output_create();
  add_part(output, RCV_PART_MAIN, "", font);
  if (metrics) add_part(output, RCV_PART_COMPANION, "afm", metrics);
  return save_once(output, path);
}

static rcv_status save_folder(const char *path, const char *member, const char *text) {
  rcv_output *output = rcv_output_create();
  add_part(output, RCV_PART_MEMBER, "meta", "1");
  add_part(output, RCV_PART_MEMBER, member, text);
  return save_once(output, path);
}

static void expect_file(const char *path, const char *text) {
  rcv_buffer contents = {0};
  assert_ok(rcv_file_read(path, SIZE_MAX, &contents, NULL));
  assert_int_equal(contents.size, strlen(text));
  assert_memory_equal(contents.data, text, contents.size);
  rcv_buffer_free(&contents);
}

static void expect_entries(const char *path, int expected) {
  DIR *folder = opendir(path);
  assert_non_null(folder);
  int count = -2; /* "." and ".." */
  while (readdir(folder)) count++;
  closedir(folder);
  assert_int_equal(count, expected);
}

static void companions_go_beside_the_file(void **state) {
  (void)state;
  assert_ok(save_files("a.b.pfb", "old", "old"));
  assert_ok(save_files("a.b.pfb", "font", "metrics"));
  assert_ok(save_files("./plain", "font", "beside plain"));
  expect_file("a.b.pfb", "font");
  expect_file("a.b.afm", "metrics");
  expect_file("plain.afm", "beside plain");
  assert_int_equal(save_files("a.b.afm", "font", "other"), RCV_ERROR_FILE);
  expect_entries(".", 4);
}

static void a_companion_that_cannot_be_written_keeps_the_old_file(void **state) {
  (void)state;
  assert_ok(save_files("a.pfb", "old", NULL));
  assert_int_equal(mkdir("a.afm", 0777), 0);
  assert_int_equal(save_files("a.pfb", "new", "new"), RCV_ERROR_FILE);
  expect_file("a.pfb", "old");
  expect_entries(".", 2);
}

static void a_commit_can_be_undone(void **state) {
  (void)state;
  assert_ok(save_files("old", "old", NULL));
  for (int exists = 0; exists <= 1; exists++) {
    rcv_staged staged = {0};
    int file;
    assert_int_equal(rcv_staged_find_target(&staged, exists ? "old" : "new"), 0);
    assert_int_equal(rcv_staged_create(&staged, false, &file), 0);
    close(file);
    assert_int_equal(rcv_staged_commit(&staged, true), 0);
    expect_file(staged.target, "");
    rcv_staged_undo(&staged);
    rcv_staged_clean_up(&staged);
  }
  expect_file("old", "old");
  expect_entries(".", 1);
}

static void a_write_that_fails_midway_leaves_all_as_it_was(void **state) {
  (void)state;
  assert_ok(save_files("a.pfb", "old", "old"));
  assert_ok(save_folder("a.ufo", "glyphs/a", "old"));
  struct rlimit before;
  assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
  (void)signal(SIGXFSZ, SIG_IGN);
  assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max}), 0);
  const rcv_status files = save_files("a.pfb", "new", "too long");
  const rcv_status folder = save_folder("a.ufo", "glyphs/a", "too long");
  assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
  assert_int_equal(files, RCV_ERROR_FILE);
  assert_int_equal(folder, RCV_ERROR_FILE);
  expect_file("a.pfb", "old");
  expect_file("a.afm", "old");
  expect_file("a.ufo/glyphs/a", "old");
  expect_entries(".", 3);
}

static void a_folder_replaces_only_its_own_kind(void **state) {
  (void)state;
  assert_ok(save_folder("a.ufo", "glyphs/old", "old"));
  assert_ok(save_folder("a.ufo/", "glyphs/deep/new", "new"));
  expect_file("a.ufo/glyphs/deep/new", "new");
  expect_entries("a.ufo/glyphs", 1);
  assert_int_equal(mkdir("letters", 0777), 0);
  assert_ok(save_files("letters/dear", "dear", NULL));
  assert_int_equal(save_folder("letters", "a", "a"), RCV_ERROR_FILE);
  assert_int_equal(save_folder("letters/dear", "a", "a"), RCV_ERROR_FILE);
  assert_int_equal(save_files("letters", "a", NULL), RCV_ERROR_FILE);
  expect_file("letters/dear", "dear");
  expect_entries(".", 2);
}

static rcv_status save_with_folders(const char *main_text, const char *text, bool force) {
  rcv_output *output = rcv_output_create();
  add_part(output, RCV_PART_MAIN, "", main_text);
  add_part(output, RCV_PART_SIBLING_MEMBER, "a.ufo/meta", text);
  add_part(output, RCV_PART_SIBLING_MEMBER, "a.ufo/glyphs/a", text);
  add_part(output, RCV_PART_SIBLING_MEMBER, "b.ufo/meta", text);
  rcv_save_options options;
  rcv_save_options_init(&options, sizeof options);
  options.force = force;
  const rcv_status status = rcv_output_save_with_options(output, "./space", &options, NULL);
  rcv_output_destroy(output);
  return status;
}

static void one_touched_folder_keeps_the_file_and_all_its_folders(void **state) {
  (void)state;
  /* The checksums are the CRC-32 of "a" and of "abc". */
  const char *one = "a<!-- recurve-checksum e8b7be43 -->\n";
  const char *other = "abc<!-- recurve-checksum 352441c2 -->\n";
  assert_ok(save_with_folders(other, "first", false));
  assert_ok(save_with_folders(one, "second", false));
  assert_ok(save_files("b.ufo/meta", "edited", NULL));
  assert_int_equal(save_with_folders(other, "third", false), RCV_ERROR_FILE);
  expect_file("space", one);
  expect_file("a.ufo/glyphs/a", "second");
  expect_file("b.ufo/meta", "edited");
  expect_entries(".", 3);
  assert_ok(save_with_folders(other, "fourth", true));
  expect_file("b.ufo/meta", "fourth");
  expect_entries(".", 3);
}

static rcv_status save_tree(const char *text, const char *last_name) {
  rcv_output *output = rcv_output_create();
  add_part(output, RCV_PART_TREE_FILE, "fonts/type1/a.pfb", text);
  add_part(output, RCV_PART_TREE_FILE, "tex/a.sty", text);
  add_part(output, RCV_PART_TREE_FILE, last_name, text);
  return save_once(output, "texmf");
}

static void files_join_a_tree_together_or_not_at_all(void **state) {
  (void)state;
  assert_int_equal(mkdir("texmf", 0777), 0);
  assert_ok(save_files("texmf/mine", "mine", NULL));
  assert_int_equal(save_tree("first", "mine/blocked"), RCV_ERROR_FILE);
  expect_entries("texmf", 1);
  assert_ok(save_tree("second", "tex/a.fd"));
  assert_int_equal(save_tree("third", "mine/blocked"), RCV_ERROR_FILE);
  expect_file("texmf/fonts/type1/a.pfb", "second");
  expect_file("texmf/mine", "mine");
  expect_entries("texmf/tex", 2);
}

static void a_folders_commit_can_be_undone(void **state) {
  (void)state;
  assert_ok(save_folder("old", "a", "old"));
  for (int exists = 0; exists <= 1; exists++) {
    rcv_staged staged = {0};
    int folder;
    assert_int_equal(rcv_staged_find_target(&staged, exists ? "old" : "new"), 0);
    assert_int_equal(rcv_staged_create(&staged, true, &folder), 0);
    assert_int_equal(mkdirat(folder, "inner", 0777), 0);
    close(folder);
    assert_int_equal(rcv_staged_commit(&staged, true), 0);
    rcv_staged_undo(&staged);
    rcv_staged_clean_up(&staged);
  }
  expect_file("old/a", "old");
  expect_entries(".", 1);
}

static void links_and_permissions_survive(void **state) {
  (void)state;
  struct stat facts;
  const mode_t mask = umask(027);
  assert_int_equal(symlink("real", "link"), 0);
  assert_ok(save_files("link", "first", NULL));
  umask(mask);
  assert_int_equal(stat("real", &facts), 0);
  assert_int_equal(facts.st_mode & 0777, 0640);
  assert_int_equal(chmod("real", 0604), 0);
  assert_ok(save_files("link", "second", NULL));
  expect_file("real", "second");
  assert_int_equal(stat("real", &facts), 0);
  assert_int_equal(facts.st_mode & 0777, 0604);
  assert_int_equal(symlink("loop", "loop"), 0);
  assert_int_equal(save_files("loop", "a", NULL), RCV_ERROR_FILE);
}

static void pipes_and_open_files_are_written_in_place(void **state) {
  (void)state;
  char text[32] = "";
  assert_int_equal(mkfifo("pipe", 0666), 0);
  const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
  assert_ok(save_files("pipe", "font", "metrics"));
  assert_int_equal(read(reader, text, sizeof text), 4);
  assert_string_equal(text, "font");
  assert_int_equal(save_folder("pipe", "a", "a"), RCV_ERROR_FILE);
  close(reader);

  const int log = open("log", O_WRONLY | O_CREAT, 0666);
  (void)snprintf(text, sizeof text, "/dev/fd/%d", log);
  assert_ok(save_files(text, "one ", NULL));
  assert_ok(save_files(text, "two", NULL));
  close(log);
  expect_file("log", "one two");
  expect_entries(".", 2);
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_empty_folder, remove_folder)

int main(void) {
  const struct CMUnitTest tests[] = {
      IN_FOLDER(companions_go_beside_the_file),
      IN_FOLDER(a_companion_that_cannot_be_written_keeps_the_old_file),
      IN_FOLDER(a_commit_can_be_undone),
      IN_FOLDER(a_write_that_fails_midway_leaves_all_as_it_was),
      IN_FOLDER(a_folder_replaces_only_its_own_kind),
      IN_FOLDER(one_touched_folder_keeps_the_file_and_all_its_folders),
      IN_FOLDER(files_join_a_tree_together_or_not_at_all),
      IN_FOLDER(a_folders_commit_can_be_undone),
      IN_FOLDER(links_and_permissions_survive),
      IN_FOLDER(pipes_and_open_files_are_written_in_place),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
