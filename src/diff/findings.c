#include "diff/findings.h"

#include <string.h>

enum { MAX_EXAMPLES = 1000 }; /* of one aspect */

const char *rcv_aspect_name(rcv_aspect aspect) {
  static const char *const names[RCV_ASPECT_COUNT] = {
      "characters", "line_metrics", "vertical_metrics", "substitutions",
      "kerning",    "marks",        "cursive",          "positions"};
  return (size_t)aspect < RCV_ASPECT_COUNT ? names[aspect] : NULL;
}

bool rcv_findings_count(rcv_findings *findings, rcv_aspect aspect) {
  findings->counts[aspect]++;
  return findings->kept_counts[aspect] < MAX_EXAMPLES;
}

void rcv_findings_keep(rcv_findings *findings, rcv_finding finding) {
  const bool has_text = finding.text != NULL;
  const char **fields[] = {&finding.subject,    &finding.values[0],    &finding.values[1],
                           &finding.script_tag, &finding.language_tag, &finding.feature_tag,
                           &finding.text,       &finding.features,     &finding.language};
  size_t size = 0;
  for (size_t i = 0; i < RCV_COUNT_OF(fields); i++) {
    if (!*fields[i]) *fields[i] = "";
    size += strlen(*fields[i]) + 1;
  }
  char *texts = RCV_RESERVE(findings->kept, findings->kept.count + 1) ? malloc(size) : NULL;
  if (!texts) {
    findings->out_of_memory = true;
    return;
  }
  for (size_t i = 0, at = 0; i < RCV_COUNT_OF(fields); i++) {
    const size_t length = strlen(*fields[i]) + 1;
    *fields[i] = memcpy(texts + at, *fields[i], length);
    at += length;
  }
  if (!has_text) finding.text = NULL;
  const size_t order = findings->kept.count++;
  findings->kept.items[order] = (rcv_kept_finding){finding, texts, order};
  findings->kept_counts[finding.aspect]++;
}

const char *rcv_findings_text(rcv_findings *findings, rcv_buffer *text) {
  rcv_buffer_u8(text, 0);
  findings->out_of_memory |= text->failed;
  return text->failed ? "" : (const char *)text->data;
}

void rcv_findings_omit(rcv_findings *findings, const char *sentence) {
  for (size_t i = 0; i < findings->omissions.count; i++)
    if (strcmp(findings->omissions.items[i], sentence) == 0) return;
  char *copy = strdup(sentence);
  if (copy && RCV_PUSH(findings->omissions, copy)) return;
  free(copy);
  findings->out_of_memory = true;
}

void rcv_findings_cut_short(rcv_findings *findings, const char *what, size_t font,
                            rcv_status status, const rcv_error *error) {
  if (status == RCV_OK) return;
  findings->out_of_memory |= status == RCV_ERROR_MEMORY;
  findings->is_cut_short = true;
  rcv_buffer sentence = {0};
  rcv_buffer_printf(&sentence, "%s not compared in full: in the %s font, %s", what,
                    font == 0 ? "first" : "second", error->message);
  rcv_findings_omit(findings, rcv_findings_text(findings, &sentence));
  rcv_buffer_free(&sentence);
}

static int compare_findings(const void *first, const void *second) {
  const rcv_kept_finding *a = first, *b = second;
  if (a->finding.aspect != b->finding.aspect) return a->finding.aspect < b->finding.aspect ? -1 : 1;
  if (!a->finding.text != !b->finding.text) return a->finding.text ? -1 : 1;
  return (a->order > b->order) - (a->order < b->order);
}

void rcv_findings_sort(rcv_findings *findings) {
  if (findings->kept.count > 0)
    qsort(findings->kept.items, findings->kept.count, sizeof(rcv_kept_finding), compare_findings);
}

void rcv_findings_free(rcv_findings *findings) {
  for (size_t i = 0; i < findings->kept.count; i++) free(findings->kept.items[i].texts);
  for (size_t i = 0; i < findings->omissions.count; i++) free(findings->omissions.items[i]);
  free(findings->kept.items);
  free(findings->omissions.items);
}
