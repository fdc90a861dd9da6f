/* Depfiles, in the part of Make's syntax that Ninja reads too. */
#include <recurve/build.h>
#include <string.h>

#include "base/output.h"

static bool needs_backslash(char letter, bool is_target) {
  return letter == ' ' || letter == '#' || letter == ':' || (letter == '%' && is_target);
}

/* Make and Ninja disagree on a backslash that comes last, or before what they treat specially. */
static bool is_plain_backslash(const char *at) { return at[1] && !strchr(" #:%$\\*?[", at[1]); }

/* Make takes "~" for a home folder, "a(b)" for a member of an archive, and "&:" for a group. */
static bool can_be_spelled(const char *path) {
  const char *start = path;
  while (strncmp(start, "./", 2) == 0) start += 2;
  if (*start == '\0' || *start == '~') return false;
  for (const char *at = path; *at; at++)
    if ((unsigned char)*at < ' ' || strchr(";=|", *at) || (*at == '\\' && !is_plain_backslash(at)))
      return false;
  const char last = path[strlen(path) - 1];
  return !strchr("&: ", last) && !(last == ')' && strchr(path, '('));
}

static rcv_status add_path(rcv_buffer *text, const char *path, bool is_target, rcv_error *error) {
  if (!can_be_spelled(path))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "Make's syntax cannot hold the path '%s'; rename it",
                    path);
  for (const char *at = path; *at; at++) {
    if (needs_backslash(*at, is_target)) rcv_buffer_u8(text, '\\');
    if (*at == '$') rcv_buffer_u8(text, '$');
    rcv_buffer_u8(text, (uint8_t)*at);
  }
  return RCV_OK;
}

static rcv_status add_rule(rcv_buffer *text, const rcv_depfile_rule *rule, rcv_error *error) {
  RCV_TRY(add_path(text, rule->target, true, error));
  rcv_buffer_u8(text, ':');
  for (size_t i = 0; i < rule->prerequisite_count; i++) {
    rcv_buffer_u8(text, ' ');
    RCV_TRY(add_path(text, rule->prerequisites[i], false, error));
  }
  rcv_buffer_u8(text, '\n');
  return RCV_OK;
}

/* A "%" is spelled differently in a target, which Ninja would take for another file. */
static rcv_status add_empty_rules(rcv_buffer *text, const rcv_depfile_rule *rule,
                                  rcv_error *error) {
  for (size_t i = 0; i < rule->prerequisite_count; i++)
    if (!strchr(rule->prerequisites[i], '%'))
      RCV_TRY(add_rule(text, &(rcv_depfile_rule){.target = rule->prerequisites[i]}, error));
  return RCV_OK;
}

static rcv_status add_rules(rcv_buffer *text, const rcv_depfile_rule *rules, size_t count,
                            rcv_error *error) {
  for (size_t i = 0; i < count; i++) {
    RCV_TRY(add_rule(text, &rules[i], error));
    RCV_TRY(add_empty_rules(text, &rules[i], error));
  }
  return RCV_OK;
}

rcv_status rcv_make_depfile(const rcv_depfile_rule *rules, size_t count, rcv_output **output,
                            rcv_error *error) {
  rcv_output *made = rcv_output_create();
  rcv_buffer text = {0};
  const rcv_status status = add_rules(&text, rules, count, error);
  if (made) rcv_output_add_part(made, RCV_PART_MAIN, "", &text);
  rcv_buffer_free(&text);
  return rcv_output_finish(made, status, output, error);
}
