#include "base/output.h"

#include <string.h>

#include "base/array.h"

struct rcv_output {
  RCV_ARRAY(rcv_output_part) parts;
  rcv_notes notes;
  void *report;
  bool failed;
};

rcv_output *rcv_output_create(void) { return calloc(1, sizeof(rcv_output)); }

static void free_part(const rcv_output_part *part) {
  free((void *)part->name);
  free((void *)part->data);
}

void rcv_output_destroy(rcv_output *output) {
  if (!output) return;
  for (size_t i = 0; i < output->parts.count; i++) free_part(&output->parts.items[i]);
  free(output->parts.items);
  rcv_notes_free(&output->notes);
  free(output->report);
  free(output);
}

void rcv_output_add_part(rcv_output *output, rcv_part_role role, const char *name,
                         rcv_buffer *contents) {
  const rcv_output_part part = {role, strdup(name), contents->data, contents->size};
  if (contents->failed || !part.name || !RCV_PUSH(output->parts, part)) {
    free_part(&part);
    output->failed = true;
  }
  *contents = (rcv_buffer){0};
}

void rcv_output_take_folder(rcv_output *output, const char *name, rcv_output *folder) {
  rcv_buffer path = {0};
  for (size_t i = 0; i < folder->parts.count; i++) {
    rcv_output_part *part = &folder->parts.items[i];
    path.size = 0;
    rcv_buffer_printf(&path, "%s/%s", name, part->name);
    rcv_buffer_u8(&path, 0);
    if (path.failed) break;
    rcv_buffer contents = {.data = (uint8_t *)part->data, .size = part->size};
    part->data = NULL;
    rcv_output_add_part(output, RCV_PART_SIBLING_MEMBER, (const char *)path.data, &contents);
  }
  output->failed |= path.failed || folder->failed || folder->notes.failed;
  rcv_buffer_free(&path);
  rcv_output_destroy(folder);
}

rcv_notes *rcv_output_notes(rcv_output *output) { return &output->notes; }

void rcv_output_set_report(rcv_output *output, void *report) {
  free(output->report);
  output->report = report;
}

const void *rcv_output_get_report(const rcv_output *output) { return output->report; }

rcv_status rcv_output_finish(rcv_output *output, rcv_status status, rcv_output **result,
                             rcv_error *error) {
  if (status == RCV_OK && (!output || output->failed || output->notes.failed))
    status = RCV_FAIL_MEMORY(error);
  *result = status == RCV_OK ? output : NULL;
  if (status != RCV_OK) rcv_output_destroy(output);
  return status;
}

const rcv_output_part *rcv_output_get_part(const rcv_output *output, size_t index) {
  return index < output->parts.count ? &output->parts.items[index] : NULL;
}

const rcv_note *rcv_output_get_note_details(const rcv_output *output, size_t index) {
  return index < output->notes.list.count ? &output->notes.list.items[index] : NULL;
}

const char *rcv_output_get_note(const rcv_output *output, size_t index) {
  const rcv_note *note = rcv_output_get_note_details(output, index);
  return note ? note->text : NULL;
}
