#include "cli/diff_findings.h"

#include <stdio.h>
#include <string.h>

#include "cli/support/characters.h"
#include "cli/support/messages.h"

static void print_aspect(FILE *stream, rcv_aspect aspect) {
  for (const char *at = rcv_aspect_name(aspect); *at; at++)
    (void)fputc(*at == '_' ? ' ' : *at, stream);
}

void cli_diff_print_text(const char *text) {
  while (*text) {
    const cli_character next = cli_next_character(text);
    if (next.is_printable)
      (void)fwrite(text, 1, next.length, stdout);
    else
      printf("<U+%04X>", next.code);
    text += next.length;
  }
}

static void print_finding(const rcv_finding *finding) {
  print_aspect(stdout, finding->aspect);
  printf(": %s: %s against %s", finding->subject, finding->values[0], finding->values[1]);
  const char *const tags[] = {finding->feature_tag, finding->script_tag, finding->language_tag};
  const char *separator = " [";
  for (size_t i = 0; i < sizeof tags / sizeof *tags; i++) {
    if (*tags[i]) printf("%s%s", separator, tags[i]);
    if (*tags[i]) separator = " ";
  }
  if (strcmp(separator, " ") == 0) putchar(']');
  if (finding->text) {
    printf("; see \"");
    cli_diff_print_text(finding->text);
    putchar('"');
    if (*finding->features) printf(", features %s", finding->features);
    if (*finding->language) printf(", language %s", finding->language);
    if (finding->is_vertical) printf(", vertical");
  }
  putchar('\n');
}

void cli_diff_print_findings(const rcv_diff *diff, uint32_t most) {
  size_t index = 0;
  for (rcv_aspect aspect = RCV_ASPECT_CHARACTERS; rcv_aspect_name(aspect); aspect++) {
    uint32_t printed = 0;
    for (const rcv_finding *finding;
         (finding = rcv_diff_get_finding(diff, index)) && finding->aspect == aspect; index++) {
      if (printed == most) continue;
      print_finding(finding);
      printed++;
    }
    const uint32_t count = rcv_diff_count_differences(diff, aspect);
    if (printed == count) continue;
    print_aspect(stdout, aspect);
    printf(": and %u more\n", count - printed);
  }
}

void cli_diff_print_aspects(const rcv_diff *diff) {
  if (rcv_diff_get_report(diff)->aspects_differing == 0) {
    (void)fputs(rcv_diff_get_omission(diff, 0)
                    ? "no difference in what else was compared\n"
                    : "no difference in characters, metrics, substitutions or positioning\n",
                stderr);
    return;
  }
  const char *separator = "differences in ";
  for (rcv_aspect aspect = RCV_ASPECT_CHARACTERS; rcv_aspect_name(aspect); aspect++) {
    const uint32_t count = rcv_diff_count_differences(diff, aspect);
    if (count == 0) continue;
    (void)fputs(separator, stderr);
    print_aspect(stderr, aspect);
    (void)fprintf(stderr, " (%u)", count);
    separator = ", ";
  }
  (void)fputc('\n', stderr);
}

void cli_diff_print_omissions(const char *file, const rcv_diff *diff) {
  (void)fflush(stdout);
  const char *omission;
  for (size_t i = 0; (omission = rcv_diff_get_omission(diff, i)); i++)
    cli_note(file, "%s", omission);
}

static void write_optional(cli_json *json, const char *key, const char *text) {
  cli_json_text(json, key, text && *text ? text : NULL);
}

static void write_finding(cli_json *json, const rcv_finding *finding) {
  cli_json_begin_object(json, NULL);
  cli_json_text(json, "aspect", rcv_aspect_name(finding->aspect));
  cli_json_text(json, "subject", finding->subject);
  cli_json_text(json, "first", finding->values[0]);
  cli_json_text(json, "second", finding->values[1]);
  write_optional(json, "feature_tag", finding->feature_tag);
  write_optional(json, "script_tag", finding->script_tag);
  write_optional(json, "language_tag", finding->language_tag);
  write_optional(json, "text", finding->text);
  write_optional(json, "features", finding->features);
  write_optional(json, "language", finding->language);
  cli_json_bool(json, "vertical", finding->is_vertical);
  cli_json_end_object(json);
}

void cli_diff_write_findings(cli_json *json, const rcv_diff *diff) {
  cli_json_begin_object(json, "differences");
  for (rcv_aspect aspect = RCV_ASPECT_CHARACTERS; rcv_aspect_name(aspect); aspect++)
    cli_json_count(json, rcv_aspect_name(aspect), rcv_diff_count_differences(diff, aspect));
  cli_json_end_object(json);
  cli_json_begin_array(json, "findings");
  const rcv_finding *finding;
  for (size_t i = 0; (finding = rcv_diff_get_finding(diff, i)); i++) write_finding(json, finding);
  cli_json_end_array(json);
  cli_json_bool(json, "cut_short", rcv_diff_get_report(diff)->is_cut_short);
  cli_json_begin_array(json, "omissions");
  const char *omission;
  for (size_t i = 0; (omission = rcv_diff_get_omission(diff, i)); i++)
    cli_json_text(json, NULL, omission);
  cli_json_end_array(json);
}
