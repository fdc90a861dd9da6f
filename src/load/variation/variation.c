#include "load/variation/variation.h"

#include <string.h>

#include "base/decimal.h"
#include "curve/point.h"

static int fold_case(char c) { return c >= 'A' && c <= 'Z' ? c | 0x20 : c; }

/* "Semi Bold" is "semibold". */
static bool is_same_name(const char *a, const char *b) {
  for (;; a++, b++) {
    a += strspn(a, " -");
    b += strspn(b, " -");
    if (fold_case(*a) != fold_case(*b)) return false;
    if (!*a) return true;
  }
}

/* Fails with "there is no KIND 'NAME'", and then the choices, which it frees. */
static rcv_status fail_unknown(const char *kind, const char *name, size_t length,
                               rcv_buffer *choices, rcv_error *error) {
  if (choices->size == 0) rcv_buffer_text(choices, "none");
  rcv_buffer_u8(choices, 0);
  const rcv_status status =
      choices->failed
          ? RCV_FAIL_MEMORY(error)
          : RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no %s '%.*s': the font has %s", kind,
                     (int)length, name, (const char *)choices->data);
  rcv_buffer_free(choices);
  return status;
}

uint32_t rcv_hash_name(const char *name) { return rcv_hash_bytes(name, strlen(name)); }

uint32_t rcv_hash_place(const rcv_design_space *space, const int32_t *coordinates) {
  return rcv_hash_bytes(coordinates, space->axis_count * sizeof *coordinates);
}

const rcv_named_instance *rcv_find_named_instance(const rcv_variation *variation,
                                                  const char *name) {
  rcv_instance_search search = rcv_instance_search_start(&variation->index, rcv_hash_name(name));
  while (rcv_instance_search_next(&search))
    if (strcmp(variation->instances[search.instance].name, name) == 0)
      return &variation->instances[search.instance];
  return NULL;
}

static const rcv_named_instance *find_instance(const rcv_variation *variation, const char *name) {
  const rcv_named_instance *exact = rcv_find_named_instance(variation, name);
  if (exact || !*name) return exact;
  for (uint32_t i = 0; i < variation->space.instance_count; i++) {
    const rcv_named_instance *instance = &variation->instances[i];
    if (is_same_name(instance->name, name) || is_same_name(instance->postscript_name, name))
      return instance;
  }
  return NULL;
}

static const int32_t *coordinates_of(const rcv_variation *variation,
                                     const rcv_named_instance *instance) {
  return variation->space.instances[instance - variation->instances].coordinates;
}

static rcv_status choose_instance(rcv_variation *variation, const char *name, rcv_error *error) {
  variation->instance = find_instance(variation, name);
  if (!variation->instance) {
    rcv_buffer choices = {0};
    for (uint32_t i = 0; i < variation->space.instance_count; i++)
      rcv_buffer_printf(&choices, "%s%s", i ? ", " : "", variation->instances[i].name);
    return fail_unknown("named instance", name, strlen(name), &choices, error);
  }
  memcpy(variation->coordinates, coordinates_of(variation, variation->instance),
         variation->space.axis_count * sizeof *variation->coordinates);
  return RCV_OK;
}

static void add_axis_range(rcv_buffer *text, const rcv_variation *variation, uint32_t index) {
  rcv_buffer_printf(text, "%s from ", variation->axes[index].tag);
  rcv_buffer_coordinate(text, variation->space.axes[index].minimum);
  rcv_buffer_text(text, " to ");
  rcv_buffer_coordinate(text, variation->space.axes[index].maximum);
}

/* Returns false if the value is out of range. One that was rounded to three decimals may lie just
 * past an axis's end, and counts as the end. */
static bool set_axis(rcv_variation *variation, uint32_t index, double value) {
  const double slack = 1.0 / 1024;
  const rcv_font_axis *axis = &variation->axes[index];
  if (!(value >= axis->minimum - slack && value <= axis->maximum + slack)) return false;
  variation->coordinates[index] =
      (int32_t)rcv_round(rcv_max(axis->minimum, rcv_min(axis->maximum, value)) * RCV_FIXED_ONE);
  return true;
}

static rcv_status apply_coordinates(rcv_variation *variation, const double *values, size_t count,
                                    rcv_error *error) {
  if (count != variation->space.axis_count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there are %zu coordinates for the font's %u axes",
                    count, variation->space.axis_count);
  for (uint32_t i = 0; i < count; i++)
    if (!set_axis(variation, i, values[i]))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "coordinate %u lies outside axis '%s'", i,
                      variation->axes[i].tag);
  return RCV_OK;
}

/* As in HarfBuzz and CSS, a tag may be quoted, and a space may stand for the equals sign. */
static const char quotes[] = "\"'", tag_ends[] = "=:, \"'", before_value[] = "=: \"'";

static const char *value_of(const char *setting) {
  setting += strspn(setting, quotes);
  setting += strcspn(setting, tag_ends);
  return setting + strspn(setting, before_value);
}

static rcv_status apply_setting(rcv_variation *variation, const char *setting, size_t length,
                                rcv_error *error) {
  const char *tag = setting + strspn(setting, quotes), *number = value_of(setting);
  const size_t tag_length = strcspn(tag, tag_ends);
  double value;
  if (!rcv_parse_decimal(number, (size_t)(setting + length - number), &value))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "cannot read the variation '%.*s': expected AXIS=NUMBER, such as wght=700",
                    (int)length, setting);
  bool is_known = false, is_set = false;
  for (uint32_t i = 0; i < variation->space.axis_count; i++) {
    const char *own = variation->axes[i].tag;
    if (strlen(own) != tag_length || memcmp(own, tag, tag_length) != 0) continue;
    is_known = true;
    is_set |= set_axis(variation, i, value);
  }
  if (is_set) return RCV_OK;
  rcv_buffer choices = {0};
  for (uint32_t i = 0; i < variation->space.axis_count; i++) {
    if (i > 0) rcv_buffer_text(&choices, ", ");
    add_axis_range(&choices, variation, i);
  }
  return is_known ? fail_unknown("position", setting, length, &choices, error)
                  : fail_unknown("axis", tag, tag_length, &choices, error);
}

static rcv_status apply_settings(rcv_variation *variation, const char *settings, rcv_error *error) {
  for (;;) {
    settings += strspn(settings, ", ");
    if (!*settings) return RCV_OK;
    const char *value = value_of(settings);
    const size_t length = (size_t)(value - settings) + strcspn(value, ", ");
    RCV_TRY(apply_setting(variation, settings, length, error));
    settings += length;
  }
}

static bool stands_at(const rcv_variation *variation, const rcv_named_instance *instance) {
  return rcv_design_space_same_place(&variation->space, coordinates_of(variation, instance),
                                     variation->coordinates);
}

/* The instance that was asked for comes before others at the same place. */
static const rcv_named_instance *match_instance(const rcv_variation *variation) {
  if (variation->instance && stands_at(variation, variation->instance)) return variation->instance;
  rcv_instance_search search = rcv_instance_search_start(
      &variation->index, rcv_hash_place(&variation->space, variation->coordinates));
  while (rcv_instance_search_next(&search))
    if (stands_at(variation, &variation->instances[search.instance]))
      return &variation->instances[search.instance];
  return NULL;
}

bool rcv_options_choose_position(const rcv_font_options *options) {
  return options->instance || (options->coordinates && options->coordinate_count > 0) ||
         (options->variations && *options->variations);
}

rcv_status rcv_variation_choose(rcv_variation *variation, const rcv_font_options *options,
                                rcv_error *error) {
  const rcv_design_space *space = &variation->space;
  if (space->axis_count == 0) {
    if (!rcv_options_choose_position(options)) return RCV_OK;
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font is not variable, so it has no %s",
                    options->instance ? "named instances" : "axes");
  }
  for (uint32_t i = 0; i < space->axis_count; i++)
    variation->coordinates[i] = space->axes[i].default_value;
  variation->instance = NULL;
  if (options->instance) RCV_TRY(choose_instance(variation, options->instance, error));
  if (options->coordinates)
    RCV_TRY(apply_coordinates(variation, options->coordinates, options->coordinate_count, error));
  if (options->variations) RCV_TRY(apply_settings(variation, options->variations, error));
  variation->is_varied =
      variation->instance || !rcv_design_space_is_default(space, variation->coordinates);
  variation->instance = match_instance(variation);

  return RCV_OK;
}

void rcv_variation_free(rcv_variation *variation) {
  rcv_design_space_free(&variation->space);
  rcv_swaps_free(&variation->swaps);
  rcv_charmap_free(&variation->swapped_charmap);
  free(variation->index.items);
  free(variation->axes);
  free(variation->instances);
}
