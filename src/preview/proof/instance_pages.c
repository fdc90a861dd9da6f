/* A variable font's named instances, and steps along each of its axes. */
#include <string.h>

#include "load/font_copy.h"
#include "preview/proof/rows.h"
#include "preview/proof/sections.h"
#include "spec/position.h"

enum { MAX_INSTANCES = 300, AXIS_STEPS = 5, AXIS_PLACES = 2 };

typedef struct instance_pages {
  rcv_proof_document *document;
  const rcv_proof_sample *sample;
  const rcv_font *leader;                  /* whose instances and axes are shown */
  rcv_font *copies[RCV_MAX_PROOF_COLUMNS]; /* NULL for a static font */
} instance_pages;

/* Axes go by their tags, and those that the leader lacks stay at their defaults. */
static void move_copy(instance_pages *self, size_t column, const double *position) {
  rcv_font *copy = self->copies[column];
  double coordinates[RCV_MAX_AXES];
  rcv_font_options options = {.size = sizeof options, .coordinates = coordinates};
  for (const rcv_font_axis *axis;
       (axis = rcv_font_get_axis(copy, (uint32_t)options.coordinate_count));) {
    double value = axis->default_value;
    const rcv_font_axis *led;
    for (uint32_t i = 0; (led = rcv_font_get_axis(self->leader, i)); i++)
      if (strcmp(led->tag, axis->tag) == 0) value = position[i];
    coordinates[options.coordinate_count++] = rcv_max(axis->minimum, rcv_min(axis->maximum, value));
  }
  rcv_proof_document *document = self->document;
  rcv_proof_use_font(document, column, NULL);
  if (RCV_PROOF_TRY(document, rcv_font_set_position(copy, &options, &document->error)))
    rcv_proof_use_font(document, column, copy);
}

static void add_position(instance_pages *self, const double *position, const char *name,
                         const char *detail) {
  for (size_t i = 0; i < self->document->column_count; i++)
    if (self->copies[i]) move_copy(self, i, position);
  const rcv_proof_row row = {.text = rcv_sample_string(&self->sample->paragraph),
                             .language = self->sample->language,
                             .size = 22};
  rcv_proof_add_row(self->document, row, name, detail, 10);
}

/* The axes that are away from their defaults. */
static rcv_caption describe(const rcv_font *font, const double *position) {
  rcv_caption text = {0};
  const rcv_font_axis *axis;
  for (uint32_t i = 0; (axis = rcv_font_get_axis(font, i)); i++) {
    if (position[i] == axis->default_value) continue;
    rcv_caption_add(&text, "%s%s ", *text.text ? ", " : "", axis->tag);
    rcv_caption_add_number(&text, position[i], AXIS_PLACES);
  }
  if (!*text.text) rcv_caption_add(&text, "default");
  return text;
}

static void add_named_instances(instance_pages *self) {
  const uint32_t count = rcv_font_get_info(self->leader)->instance_count;
  if (count == 0) return;
  rcv_proof_add_subheading(self->document, "Named instances", NULL, 0);
  double position[RCV_MAX_AXES] = {0};
  for (uint32_t i = 0;
       i < MAX_INSTANCES && rcv_font_get_instance_coordinates(self->leader, i, position); i++)
    add_position(self, position, rcv_font_get_instance_name(self->leader, i),
                 describe(self->leader, position).text);
  if (count > MAX_INSTANCES)
    RCV_NOTE(self->document->notes, RCV_NOTE_GENERAL,
             "the proof shows the first %d of %u named instances", MAX_INSTANCES, count);
}

static void add_axis(instance_pages *self, uint32_t index) {
  enum { STEP_HEIGHT = 32 };
  double position[RCV_MAX_AXES] = {0};
  const rcv_font_axis *axis;
  for (uint32_t i = 0; (axis = rcv_font_get_axis(self->leader, i)); i++) position[i] = axis->value;
  axis = rcv_font_get_axis(self->leader, index);
  rcv_caption range = {0};
  rcv_caption_add_number(&range, axis->minimum, AXIS_PLACES);
  rcv_caption_add(&range, " to ");
  rcv_caption_add_number(&range, axis->maximum, AXIS_PLACES);
  rcv_caption_add(&range, ", default ");
  rcv_caption_add_number(&range, axis->default_value, AXIS_PLACES);
  rcv_proof_add_subheading(self->document, *axis->name ? axis->name : axis->tag, range.text,
                           AXIS_STEPS * STEP_HEIGHT);
  for (unsigned step = 0; step < AXIS_STEPS; step++) {
    position[index] = axis->minimum + (axis->maximum - axis->minimum) * step / (AXIS_STEPS - 1);
    rcv_caption value = {0};
    rcv_caption_add(&value, "%s ", axis->tag);
    rcv_caption_add_number(&value, position[index], AXIS_PLACES);
    add_position(self, position, value.text, NULL);
  }
}

void rcv_proof_add_instances(rcv_proof_document *document, const rcv_proof_samples *samples) {
  instance_pages self = {.document = document, .sample = &samples->items[0]};
  rcv_proof_column kept[RCV_MAX_PROOF_COLUMNS];
  for (size_t i = 0; i < document->column_count; i++) {
    kept[i] = document->columns[i];
    document->columns[i] = (rcv_proof_column){NULL, NULL};
    if (rcv_font_get_info(kept[i].font)->axis_count == 0) continue;
    if (!self.leader) self.leader = kept[i].font;
    (void)RCV_PROOF_TRY(document,
                        rcv_font_open_copy(kept[i].font, &self.copies[i], &document->error));
  }
  if (self.leader && document->status == RCV_OK) {
    rcv_proof_begin_section(document, "Variations", "Variations", NULL);
    add_named_instances(&self);
    for (uint32_t i = 0; i < rcv_font_get_info(self.leader)->axis_count; i++) add_axis(&self, i);
  }
  for (size_t i = 0; i < document->column_count; i++) {
    rcv_proof_use_font(document, i, NULL);
    rcv_font_destroy(self.copies[i]);
    document->columns[i] = kept[i];
  }
}
