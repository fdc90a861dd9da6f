#include "diff/positions.h"

#include "diff/difference.h"
#include "load/glyphs/varied_reader.h"
#include "load/variation/font_variation.h"
#include "load/variation/user_position.h"
#include "spec/tags.h"

enum {
  MAX_AXES_WITH_CORNERS = 3,
  POSITIONS_BETWEEN = 8,
  STEPS_ALONG_AXIS = 100 /* they lie on these steps, which keeps their coordinates short */
};

typedef struct position_list {
  const rcv_design_space *space;
  rcv_byte_set *texts;
  rcv_buffer text;
} position_list;

static rcv_status add(position_list *list, const int32_t *coordinates, rcv_error *error) {
  uint32_t number;
  list->text.size = 0;
  rcv_buffer_variations(&list->text, list->space, coordinates);
  rcv_buffer_u8(&list->text, 0);
  if (list->text.failed ||
      !rcv_byte_set_add(list->texts, list->text.data, list->text.size, &number))
    return RCV_FAIL_MEMORY(error);
  if (number < RCV_MAX_DIFF_POSITIONS) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the fonts have more than the limit of %d masters and named instances",
                  RCV_MAX_DIFF_POSITIONS);
}

static void set_default(const rcv_design_space *space, int32_t *coordinates) {
  for (uint32_t i = 0; i < space->axis_count; i++) coordinates[i] = space->axes[i].default_value;
}

static int32_t end_of(const rcv_design_axis *axis, size_t which) {
  return which % 2 ? axis->maximum : axis->minimum;
}

static rcv_status add_ends(position_list *list, rcv_error *error) {
  const rcv_design_space *space = list->space;
  int32_t coordinates[RCV_MAX_AXES];
  set_default(space, coordinates);
  RCV_TRY(add(list, coordinates, error));
  for (size_t end = 0; end < 2 * (size_t)space->axis_count; end++) {
    set_default(space, coordinates);
    coordinates[end / 2] = end_of(&space->axes[end / 2], end);
    RCV_TRY(add(list, coordinates, error));
  }
  if (space->axis_count > MAX_AXES_WITH_CORNERS) return RCV_OK;
  for (size_t corner = 0; corner < (size_t)1 << space->axis_count; corner++) {
    for (uint32_t i = 0; i < space->axis_count; i++)
      coordinates[i] = end_of(&space->axes[i], corner >> i);
    RCV_TRY(add(list, coordinates, error));
  }
  return RCV_OK;
}

/* A Latin hypercube: each axis is cut into equal parts, and each part gets one position. */
static rcv_status add_between(position_list *list, rcv_error *error) {
  const rcv_design_space *space = list->space;
  for (uint32_t n = 0; n < POSITIONS_BETWEEN; n++) {
    int32_t coordinates[RCV_MAX_AXES];
    for (uint32_t i = 0; i < space->axis_count; i++) {
      /* An odd stride visits every part, in an order that differs from one axis to the next. */
      const uint32_t part = (n * (2 * i + 1) + i + i / 4) % POSITIONS_BETWEEN;
      const int64_t steps = (2 * part + 1) * STEPS_ALONG_AXIS / (2 * POSITIONS_BETWEEN);
      const int64_t length = (int64_t)space->axes[i].maximum - space->axes[i].minimum;
      coordinates[i] = (int32_t)(space->axes[i].minimum +
                                 (length * steps + STEPS_ALONG_AXIS / 2) / STEPS_ALONG_AXIS);
    }
    RCV_TRY(add(list, coordinates, error));
  }
  return RCV_OK;
}

typedef struct master_search {
  rcv_axis_maps maps;
  rcv_varied_reader reader;
  rcv_varied_outline outline;
  rcv_byte_set peaks;
} master_search;

static rcv_status add_masters(position_list *list, const rcv_font *font, master_search *search,
                              rcv_error *error) {
  const uint32_t axis_count = list->space->axis_count;
  RCV_TRY(rcv_axis_maps_read(&search->maps, rcv_font_table(font, RCV_TAG_AVAR), axis_count, error));
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(font)->glyph_count; glyph++) {
    RCV_TRY(rcv_blame_glyph(font, glyph,
                            rcv_varied_reader_load(&search->reader, glyph, &search->outline, error),
                            error));
    for (size_t r = 0; r < search->outline.region_count; r++) {
      const rcv_position peak =
          rcv_region_peak(rcv_varied_outline_region(&search->outline, r), axis_count);
      const size_t known = rcv_byte_set_count(&search->peaks);
      uint32_t number;
      if (!rcv_byte_set_add(&search->peaks, peak.coordinates, axis_count * sizeof(int16_t),
                            &number))
        return RCV_FAIL_MEMORY(error);
      if (number < known) continue;
      int32_t coordinates[RCV_MAX_AXES];
      rcv_denormalize(list->space, &search->maps, &peak, coordinates);
      RCV_TRY(add(list, coordinates, error));
    }
  }
  return RCV_OK;
}

static rcv_status add_font(position_list *list, const rcv_font *font, rcv_error *error) {
  list->space = &rcv_font_variation(font)->space;
  for (uint32_t i = 0; i < list->space->instance_count; i++)
    RCV_TRY(add(list, list->space->instances[i].coordinates, error));
  master_search search = {0};
  rcv_varied_reader_start(&search.reader, font);
  const rcv_status status = add_masters(list, font, &search, error);
  rcv_varied_reader_free(&search.reader);
  rcv_varied_outline_free(&search.outline);
  rcv_byte_set_free(&search.peaks);
  return status;
}

static rcv_status check_axes(rcv_font *const fonts[2], rcv_error *error) {
  for (size_t side = 0; side < 2; side++)
    if (rcv_font_get_info(fonts[side])->axis_count == 0)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the %s font is not variable",
                      side == 0 ? "first" : "second");
  for (size_t side = 0; side < 2; side++) {
    const rcv_design_space *own = &rcv_font_variation(fonts[side])->space;
    const rcv_design_space *other = &rcv_font_variation(fonts[1 - side])->space;
    for (const rcv_design_axis *axis = own->axes; axis < own->axes + own->axis_count; axis++) {
      const int twin = rcv_design_space_find_axis(other, axis->tag);
      if (twin < 0 || other->axes[twin].minimum != axis->minimum ||
          other->axes[twin].maximum != axis->maximum ||
          other->axes[twin].default_value != axis->default_value)
        return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                        "the fonts differ in axis '%s'; compare them at one position instead",
                        rcv_tag_name(axis->tag).text);
    }
  }
  return RCV_OK;
}

rcv_status rcv_choose_diff_positions(rcv_font *const fonts[2], rcv_byte_set *positions,
                                     rcv_error *error) {
  RCV_TRY(check_axes(fonts, error));
  position_list list = {.space = &rcv_font_variation(fonts[0])->space, .texts = positions};
  rcv_status status = add_ends(&list, error);
  if (status == RCV_OK) status = add_between(&list, error);
  for (size_t side = 0; side < 2 && status == RCV_OK; side++)
    status = rcv_diff_blame_font(side, add_font(&list, fonts[side], error), error);
  rcv_buffer_free(&list.text);
  return status;
}
