#include "write/designspace/axes.h"

#include <string.h>

#include "spec/tags.h"

/* Enough to tell the steps of F2DOT14 apart on an axis as short as one step of 16.16. */
enum { COORDINATE_PLACES = 10 };

void rcv_add_text_attribute(rcv_buffer *xml, const char *name, const char *text) {
  rcv_buffer_printf(xml, " %s=\"", name);
  rcv_buffer_xml_text(xml, text);
  rcv_buffer_u8(xml, '"');
}

void rcv_add_coordinate_attribute(rcv_buffer *xml, const char *name, double coordinate) {
  rcv_buffer_printf(xml, " %s=\"", name);
  rcv_buffer_decimal(xml, coordinate, COORDINATE_PLACES);
  rcv_buffer_u8(xml, '"');
}

/* How far one step of F2DOT14 goes, on the side of the default where `coordinate` is. */
static double step_length(const rcv_design_axis *axis, double coordinate) {
  const double end = rcv_coordinate_value(coordinate > 0 ? axis->maximum : axis->minimum);
  return fabs(end - rcv_coordinate_value(axis->default_value)) / RCV_F2DOT14_ONE;
}

static double stretch(const rcv_design_axis *axis, double coordinate) {
  return rcv_coordinate_value(axis->default_value) + coordinate * step_length(axis, coordinate);
}

double rcv_design_coordinate(const rcv_source_axes *axes, size_t axis, int coordinate) {
  const rcv_design_axis *own = &axes->space->axes[axis];
  const double exact = stretch(own, coordinate);
  if (coordinate % RCV_F2DOT14_ONE == 0) return exact;
  double power = 1;
  for (int places = 0; places < COORDINATE_PLACES; places++) {
    const double rounded = rcv_round(exact * power) / power;
    if (fabs(rounded - exact) < 0.499 * step_length(own, coordinate)) return rounded;
    power *= 10;
  }
  return exact;
}

double rcv_user_coordinate(const rcv_source_axes *axes, size_t axis, int16_t coordinate) {
  const size_t count = rcv_axis_maps_point_count(&axes->maps, axis);
  for (size_t i = 0; coordinate % RCV_F2DOT14_ONE != 0 && i + 1 < count; i++) {
    const rcv_axis_value_map low = rcv_axis_maps_point(&axes->maps, axis, i);
    const rcv_axis_value_map high = rcv_axis_maps_point(&axes->maps, axis, i + 1);
    if (coordinate <= low.to || coordinate > high.to) continue;
    const double share = (double)(coordinate - low.to) / (high.to - low.to);
    return rcv_design_coordinate(axes, axis,
                                 (int)rcv_round(low.from + share * (high.from - low.from)));
  }
  return rcv_design_coordinate(axes, axis, coordinate);
}

static bool is_reachable(const rcv_design_axis *axis, int coordinate) {
  return coordinate == 0 ||
         (abs(coordinate) <= RCV_F2DOT14_ONE && step_length(axis, coordinate) > 0);
}

static bool is_identity(const rcv_source_axes *axes, size_t axis) {
  for (size_t i = 0; i < rcv_axis_maps_point_count(&axes->maps, axis); i++) {
    const rcv_axis_value_map point = rcv_axis_maps_point(&axes->maps, axis, i);
    if (point.from != point.to) return false;
  }
  return true;
}

double rcv_map_user_coordinate(const rcv_source_axes *axes, size_t axis, double user) {
  const size_t count = is_identity(axes, axis) ? 0 : rcv_axis_maps_point_count(&axes->maps, axis);
  for (size_t i = 0; i + 1 < count; i++) {
    const rcv_axis_value_map low = rcv_axis_maps_point(&axes->maps, axis, i);
    const rcv_axis_value_map high = rcv_axis_maps_point(&axes->maps, axis, i + 1);
    const double first = rcv_design_coordinate(axes, axis, low.from);
    const double last = rcv_design_coordinate(axes, axis, high.from);
    if (user <= first || user > last) continue;
    const double start = rcv_design_coordinate(axes, axis, low.to);
    const double end = rcv_design_coordinate(axes, axis, high.to);
    return start + (user - first) / (last - first) * (end - start);
  }
  return user;
}

void rcv_add_axis_map(const rcv_source_axes *axes, size_t axis, rcv_buffer *xml) {
  if (is_identity(axes, axis)) return;
  for (size_t i = 0; i < rcv_axis_maps_point_count(&axes->maps, axis); i++) {
    const rcv_axis_value_map point = rcv_axis_maps_point(&axes->maps, axis, i);
    if (!is_reachable(&axes->space->axes[axis], point.from)) continue;
    rcv_buffer_text(xml, "\t\t\t<map");
    rcv_add_coordinate_attribute(xml, "input", rcv_design_coordinate(axes, axis, point.from));
    rcv_add_coordinate_attribute(xml, "output", rcv_design_coordinate(axes, axis, point.to));
    rcv_buffer_text(xml, "/>\n");
  }
}

/* The specification asks for all this too. */
static bool is_sound_map(const rcv_source_axes *axes, size_t axis) {
  size_t fixed_points = 0;
  rcv_axis_value_map before = {INT16_MIN, INT16_MIN};
  for (size_t i = 0; i < rcv_axis_maps_point_count(&axes->maps, axis); i++) {
    const rcv_axis_value_map point = rcv_axis_maps_point(&axes->maps, axis, i);
    if (point.from <= before.from || point.to < before.to) return false;
    fixed_points += point.from % RCV_F2DOT14_ONE == 0 && point.to == point.from;
    before = point;
  }
  return fixed_points == 3;
}

/* The tags serve as names if the font's own would not tell the axes apart. */
static void choose_names(rcv_source_axes *axes, const rcv_font_axis *named) {
  bool are_distinct = true;
  for (size_t i = 0; i < axes->space->axis_count; i++) {
    are_distinct &= named[i].name[0] != '\0';
    for (size_t j = 0; j < i; j++) are_distinct &= strcmp(named[i].name, named[j].name) != 0;
  }
  for (size_t i = 0; i < axes->space->axis_count; i++)
    axes->names[i] = are_distinct ? named[i].name : named[i].tag;
}

rcv_status rcv_source_axes_open(rcv_source_axes *axes, const rcv_font *font, rcv_error *error) {
  const rcv_variation *variation = rcv_font_variation(font);
  const rcv_design_space *space = &variation->space;
  *axes = (rcv_source_axes){.font = font, .space = space};
  RCV_TRY(rcv_axis_maps_read(&axes->maps, rcv_font_table(font, RCV_TAG_AVAR), space->axis_count,
                             error));
  if (axes->maps.store.data_count > 0)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "a designspace of axes that move each other (version 2 of table 'avar') is "
                    "not supported; --variable keeps them in an OTF");
  for (size_t i = 0; i < space->axis_count; i++) {
    if (rcv_design_space_find_axis(space, space->axes[i].tag) != (int)i)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "a designspace cannot hold two axes with the tag '%s'",
                      variation->axes[i].tag);
    if (!is_identity(axes, i) && !is_sound_map(axes, i))
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "a designspace cannot hold the map of axis '%s' in table 'avar': it must "
                      "rise without a jump, and keep the axis's default and ends",
                      variation->axes[i].tag);
  }
  choose_names(axes, variation->axes);
  return RCV_OK;
}
