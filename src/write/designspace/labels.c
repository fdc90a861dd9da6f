#include "write/designspace/labels.h"

#include <string.h>

#include "load/variation/style_values.h"
#include "spec/tags.h"

/* Of STAT's axes and values. The largest real tables have about 20 and 100. */
enum { MAX_STYLE_AXES = 2 * RCV_MAX_AXES, MAX_STYLE_VALUES = 1024 };

typedef struct label_writer {
  const rcv_source_axes *axes;
  rcv_style_values stat;
  rcv_buffer *xml;
  rcv_buffer name;
  size_t written_count;
} label_writer;

/* Valid until the next call; "" if the font lacks it. */
static const char *name_of(label_writer *self, uint16_t name_id) {
  self->name.size = 0;
  rcv_name_find(rcv_font_names(self->axes->font), name_id, &self->name);
  rcv_buffer_u8(&self->name, 0);
  return self->name.failed ? "" : (const char *)self->name.data;
}

static void add_fixed(label_writer *self, const char *name, int32_t value) {
  rcv_add_coordinate_attribute(self->xml, name, rcv_coordinate_value(value));
}

static void start_label(label_writer *self, const char *indent, const rcv_style_value *value) {
  rcv_buffer_printf(self->xml, "%s<label", indent);
  rcv_add_text_attribute(self->xml, "name", name_of(self, value->name_id));
  if (value->is_elidable) rcv_add_text_attribute(self->xml, "elidable", "true");
  self->written_count++;
}

static void add_axis_label(label_writer *self, const rcv_style_value *value) {
  enum { FORMAT_RANGE = 2, FORMAT_LINKED = 3 };
  start_label(self, "\t\t\t\t", value);
  add_fixed(self, "uservalue", value->settings[0].nominal);
  if (value->format == FORMAT_RANGE) {
    if (value->settings[0].minimum > INT32_MIN)
      add_fixed(self, "userminimum", value->settings[0].minimum);
    if (value->settings[0].maximum < INT32_MAX)
      add_fixed(self, "usermaximum", value->settings[0].maximum);
  }
  if (value->format == FORMAT_LINKED) add_fixed(self, "linkeduservalue", value->linked_value);
  rcv_buffer_text(self->xml, "/>\n");
}

static bool read_axis_value(label_writer *self, size_t index, uint32_t tag,
                            rcv_style_value *value) {
  rcv_style_value_read(&self->stat, index, value);
  return value->setting_count == 1 && value->settings[0].axis.tag == tag;
}

/* With `only`, just the labels of that value. */
static void add_axis_labels(label_writer *self, rcv_style_axis axis, const int32_t *only) {
  rcv_buffer_printf(self->xml, "\t\t\t<labels ordering=\"%u\">\n", axis.ordering);
  rcv_style_value value;
  for (size_t i = 0; i < self->stat.count; i++)
    if (read_axis_value(self, i, axis.tag, &value) && (!only || value.settings[0].nominal == *only))
      add_axis_label(self, &value);
  rcv_buffer_text(self->xml, "\t\t\t</labels>\n");
}

/* Whether STAT has the axis. If it has it twice, the first counts. */
static bool find_style_axis(label_writer *self, uint32_t tag, size_t *index) {
  for (*index = 0; *index < self->stat.axis_count; ++*index)
    if (rcv_style_axis_read(&self->stat, *index).tag == tag) return true;
  return false;
}

static void start_axis(label_writer *self, uint32_t tag, const char *name) {
  const char letters[] = {(char)(tag >> 24), (char)(tag >> 16), (char)(tag >> 8), (char)tag, '\0'};
  rcv_buffer_text(self->xml, "\t\t<axis");
  rcv_add_text_attribute(self->xml, "tag", letters);
  rcv_add_text_attribute(self->xml, "name", name ? name : letters);
}

static void add_axis(label_writer *self, size_t index) {
  const rcv_design_axis *axis = &self->axes->space->axes[index];
  start_axis(self, axis->tag, self->axes->names[index]);
  add_fixed(self, "minimum", axis->minimum);
  add_fixed(self, "default", axis->default_value);
  add_fixed(self, "maximum", axis->maximum);
  if (axis->flags & RCV_AXIS_IS_HIDDEN) rcv_add_text_attribute(self->xml, "hidden", "1");
  rcv_buffer_text(self->xml, ">\n");
  rcv_add_axis_map(self->axes, index, self->xml);
  size_t styled;
  if (find_style_axis(self, axis->tag, &styled))
    add_axis_labels(self, rcv_style_axis_read(&self->stat, styled), NULL);
  rcv_buffer_text(self->xml, "\t\t</axis>\n");
}

/* Where the font stands on an axis that it does not vary along. A family may share one STAT, with
 * the values of all its fonts; the elidable one is then that of a font that is not italic. */
static bool find_fixed_value(label_writer *self, uint32_t tag, int32_t *found) {
  const bool is_slant = tag == RCV_TAG('i', 't', 'a', 'l') || tag == RCV_TAG('s', 'l', 'n', 't');
  const bool is_normal = !is_slant || !rcv_font_get_metadata(self->axes->font)->is_italic;
  bool has_value = false;
  rcv_style_value value;
  for (size_t i = self->stat.count; i-- > 0;) {
    if (!read_axis_value(self, i, tag, &value)) continue;
    if (!has_value || value.is_elidable == is_normal) *found = value.settings[0].nominal;
    has_value = true;
  }
  return has_value;
}

/* An axis that only STAT has, such as 'ital', becomes a discrete axis of one value. Its tag is its
 * name, which must be unique, and the font's name for it is a label. */
static void add_fixed_axis(label_writer *self, size_t index) {
  const rcv_style_axis axis = rcv_style_axis_read(&self->stat, index);
  size_t first;
  int32_t value = 0;
  if (rcv_design_space_find_axis(self->axes->space, axis.tag) >= 0 ||
      !find_style_axis(self, axis.tag, &first) || first != index ||
      !find_fixed_value(self, axis.tag, &value))
    return;
  start_axis(self, axis.tag, NULL);
  add_fixed(self, "values", value);
  add_fixed(self, "default", value);
  rcv_buffer_text(self->xml, ">\n");
  const char *name = name_of(self, axis.name_id);
  if (*name) { /* fontTools cannot read an empty one */
    rcv_buffer_text(self->xml, "\t\t\t<labelname xml:lang=\"en\">");
    rcv_buffer_xml_text(self->xml, name);
    rcv_buffer_text(self->xml, "</labelname>\n");
  }
  add_axis_labels(self, axis, &value);
  rcv_buffer_text(self->xml, "\t\t</axis>\n");
}

static bool names_a_location(label_writer *self, const rcv_style_value *value) {
  for (size_t i = 0; i < value->setting_count; i++) {
    const rcv_style_setting *setting = &value->settings[i];
    int32_t fixed = 0;
    if (rcv_design_space_find_axis(self->axes->space, setting->axis.tag) < 0 &&
        !(find_fixed_value(self, setting->axis.tag, &fixed) && fixed == setting->nominal))
      return false;
  }
  return value->setting_count > 1;
}

static void add_location_labels(label_writer *self) {
  const size_t written_before = self->written_count;
  rcv_style_value value;
  for (size_t i = 0; i < self->stat.count; i++) {
    rcv_style_value_read(&self->stat, i, &value);
    if (!names_a_location(self, &value)) continue;
    if (self->written_count == written_before) rcv_buffer_text(self->xml, "\t<labels>\n");
    start_label(self, "\t\t", &value);
    rcv_buffer_text(self->xml, ">\n\t\t\t<location>\n");
    for (size_t s = 0; s < value.setting_count; s++) {
      const int axis = rcv_design_space_find_axis(self->axes->space, value.settings[s].axis.tag);
      if (axis < 0) continue;
      rcv_buffer_text(self->xml, "\t\t\t\t<dimension");
      rcv_add_text_attribute(self->xml, "name", self->axes->names[axis]);
      add_fixed(self, "uservalue", value.settings[s].nominal);
      rcv_buffer_text(self->xml, "/>\n");
    }
    rcv_buffer_text(self->xml, "\t\t\t</location>\n\t\t</label>\n");
  }
  if (self->written_count > written_before) rcv_buffer_text(self->xml, "\t</labels>\n");
}

static bool is_readable(rcv_style_values *stat) {
  if (stat->axis_count > MAX_STYLE_AXES || stat->count > MAX_STYLE_VALUES) return false;
  rcv_style_value value;
  for (size_t i = 0; i < stat->axis_count; i++) (void)rcv_style_axis_read(stat, i);
  for (size_t i = 0; i < stat->count; i++) rcv_style_value_read(stat, i, &value);
  return !stat->table.failed;
}

rcv_status rcv_add_labelled_axes(const rcv_source_axes *axes, rcv_buffer *xml, rcv_notes *notes,
                                 rcv_error *error) {
  label_writer self = {.axes = axes,
                       .stat = rcv_style_values_open(rcv_font_table(axes->font, RCV_TAG_STAT)),
                       .xml = xml};
  if (!is_readable(&self.stat)) {
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_STAT,
                   "table 'STAT' is damaged or too large, so the designspace has no labels");
    self.stat = rcv_style_values_open((rcv_bytes){0});
  }
  rcv_buffer_text(xml, "\t<axes");
  const char *fallback = name_of(&self, self.stat.elided_fallback_name_id);
  if (*fallback) rcv_add_text_attribute(xml, "elidedfallbackname", fallback);
  rcv_buffer_text(xml, ">\n");
  for (size_t i = 0; i < axes->space->axis_count; i++) add_axis(&self, i);
  for (size_t i = 0; i < self.stat.axis_count; i++) add_fixed_axis(&self, i);
  rcv_buffer_text(xml, "\t</axes>\n");
  add_location_labels(&self);
  if (self.written_count < self.stat.count)
    RCV_NOTE_TABLE(notes, RCV_NOTE_FORMAT_LIMIT, RCV_TAG_STAT,
                   "the designspace leaves out %zu of the style names in table 'STAT', which are "
                   "not for this font's axes",
                   self.stat.count - self.written_count);
  const rcv_status status = rcv_buffer_status(&self.name, error);
  rcv_buffer_free(&self.name);
  return status;
}
