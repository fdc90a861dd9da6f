/* A variable font's axes and named instances, and the position asked for. */
#include "load/decimal.h"
#include "load/face.h"
#include "load/font_limits.h"

#include FT_MULTIPLE_MASTERS_H
#include <hb-ot.h>
#include <string.h>

enum { NO_NAME_ID = 0xFFFF };

static rcv_status list_design_space(rcv_font *font, const FT_MM_Var *space, rcv_error *error) {
  if (space->num_axis > RCV_MAX_AXES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has %u axes, and the limit is %d",
                    space->num_axis, RCV_MAX_AXES);
  font->axes = calloc(space->num_axis + 1, sizeof *font->axes);
  font->instances = calloc(space->num_namedstyles + 1, sizeof *font->instances);
  if (!font->axes || !font->instances) return RCV_FAIL_MEMORY(error);
  font->info.axis_count = space->num_axis;
  font->info.instance_count = space->num_namedstyles;
  for (uint32_t i = 0; i < space->num_axis; i++) {
    const FT_Var_Axis *axis = &space->axis[i];
    const char *name = rcv_font_name_text(font, axis->strid);
    font->axes[i] =
        (rcv_font_axis){.tag = rcv_font_legacy_text(font, rcv_tag_name((uint32_t)axis->tag).text),
                        .name = *name ? name : rcv_font_legacy_text(font, axis->name),
                        .minimum = rcv_from_fixed(axis->minimum),
                        .default_value = rcv_from_fixed(axis->def),
                        .maximum = rcv_from_fixed(axis->maximum),
                        .value = rcv_from_fixed(axis->def)};
  }
  for (uint32_t i = 0; i < space->num_namedstyles; i++) {
    const FT_Var_Named_Style *style = &space->namedstyle[i];
    font->instances[i] = (rcv_named_instance){
        rcv_font_name_text(font, style->strid),
        style->psid == NO_NAME_ID || style->psid == 0 ? "" : rcv_font_name_text(font, style->psid)};
  }
  return font->texts_failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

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

static const rcv_named_instance *find_instance(const rcv_font *font, const char *name) {
  const rcv_named_instance *similar = NULL;
  for (uint32_t i = 0; i < font->info.instance_count; i++) {
    const rcv_named_instance *instance = &font->instances[i];
    if (strcmp(instance->name, name) == 0) return instance;
    if (!similar && *name &&
        (is_same_name(instance->name, name) || is_same_name(instance->postscript_name, name)))
      similar = instance;
  }
  return similar;
}

static rcv_status choose_instance(rcv_font *font, const FT_MM_Var *space, const char *name,
                                  rcv_error *error) {
  font->instance = find_instance(font, name);
  if (!font->instance) {
    rcv_buffer choices = {0};
    for (uint32_t i = 0; i < font->info.instance_count; i++)
      rcv_buffer_printf(&choices, "%s%s", i ? ", " : "", font->instances[i].name);
    return fail_unknown("named instance", name, strlen(name), &choices, error);
  }
  const FT_Fixed *position = space->namedstyle[font->instance - font->instances].coords;
  for (uint32_t i = 0; i < font->info.axis_count; i++)
    font->axes[i].value = rcv_from_fixed(position[i]);
  return RCV_OK;
}

static void add_axis_range(rcv_buffer *text, const rcv_font_axis *axis) {
  rcv_buffer_printf(text, "%s from ", axis->tag);
  rcv_buffer_decimal(text, axis->minimum, 3);
  rcv_buffer_text(text, " to ");
  rcv_buffer_decimal(text, axis->maximum, 3);
}

/* A position past an axis's end by less than this, as when 0.1 is stored in 16.16, is at the end.
 */
static const double range_slack = 1.0 / 1024;

/* As in HarfBuzz and CSS, a tag may be quoted, and a space may stand for the equals sign. */
static const char quotes[] = "\"'", tag_ends[] = "=:, \"'", before_value[] = "=: \"'";

static const char *value_of(const char *setting) {
  setting += strspn(setting, quotes);
  setting += strcspn(setting, tag_ends);
  return setting + strspn(setting, before_value);
}

static rcv_status apply_setting(rcv_font *font, const char *setting, size_t length,
                                rcv_error *error) {
  const char *tag = setting + strspn(setting, quotes), *number = value_of(setting);
  const size_t tag_length = strcspn(tag, tag_ends);
  double value;
  if (!rcv_parse_decimal(number, (size_t)(setting + length - number), &value))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "cannot read the variation '%.*s': expected AXIS=NUMBER, such as wght=700",
                    (int)length, setting);
  bool is_known = false, is_set = false;
  for (rcv_font_axis *axis = font->axes; axis < font->axes + font->info.axis_count; axis++) {
    if (strlen(axis->tag) != tag_length || memcmp(axis->tag, tag, tag_length) != 0) continue;
    is_known = true;
    if (value < axis->minimum - range_slack || value > axis->maximum + range_slack) continue;
    is_set = true;
    axis->value = value;
  }
  if (is_set) return RCV_OK;
  rcv_buffer choices = {0};
  for (uint32_t i = 0; i < font->info.axis_count; i++) {
    if (i > 0) rcv_buffer_text(&choices, ", ");
    add_axis_range(&choices, &font->axes[i]);
  }
  return is_known ? fail_unknown("position", setting, length, &choices, error)
                  : fail_unknown("axis", tag, tag_length, &choices, error);
}

static rcv_status apply_settings(rcv_font *font, const char *settings, rcv_error *error) {
  for (;;) {
    settings += strspn(settings, ", ");
    if (!*settings) return RCV_OK;
    const char *value = value_of(settings);
    const size_t length = (size_t)(value - settings) + strcspn(value, ", ");
    RCV_TRY(apply_setting(font, settings, length, error));
    settings += length;
  }
}

static void match_instance(rcv_font *font, const FT_MM_Var *space, const FT_Fixed *position) {
  const size_t size = space->num_axis * sizeof *position;
  if (font->instance &&
      memcmp(space->namedstyle[font->instance - font->instances].coords, position, size) == 0)
    return;
  font->instance = NULL;
  for (uint32_t i = 0; i < space->num_namedstyles && !font->instance; i++)
    if (*font->instances[i].name && memcmp(space->namedstyle[i].coords, position, size) == 0)
      font->instance = &font->instances[i];
}

static rcv_status move_to_position(rcv_font *font, const FT_MM_Var *space, rcv_error *error) {
  const uint32_t count = font->info.axis_count;
  FT_Fixed position[RCV_MAX_AXES];
  float design[RCV_MAX_AXES];
  bool is_default = !font->instance;
  for (uint32_t i = 0; i < count; i++) {
    rcv_font_axis *axis = &font->axes[i];
    const double value = rcv_max(axis->minimum, rcv_min(axis->maximum, axis->value));
    position[i] = (FT_Fixed)rcv_round(value * 65536);
    axis->value = rcv_from_fixed(position[i]);
    design[i] = (float)axis->value;
    is_default &= axis->value == axis->default_value;
  }
  match_instance(font, space, position);
  font->normalized.axis_count = count;
  if (is_default || count == 0) return RCV_OK;
  font->position = malloc(count * sizeof *position);
  if (!font->position) return RCV_FAIL_MEMORY(error);
  memcpy(font->position, position, count * sizeof *position);
  if (font->info.kind == RCV_FONT_TYPE1) return RCV_OK;
  hb_font_set_var_coords_design(font->harfbuzz, design, count);
  unsigned set_count = 0;
  const int *normalized = hb_font_get_var_coords_normalized(font->harfbuzz, &set_count);
  for (uint32_t i = 0; i < count && i < set_count; i++)
    font->normalized.coordinates[i] = (int16_t)normalized[i];
  return set_count == count ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status choose_position(rcv_font *font, const FT_MM_Var *space,
                                  const rcv_font_options *options, rcv_error *error) {
  RCV_TRY(list_design_space(font, space, error));
  if (options->instance) RCV_TRY(choose_instance(font, space, options->instance, error));
  if (options->variations) RCV_TRY(apply_settings(font, options->variations, error));
  return move_to_position(font, space, error);
}

rcv_status rcv_font_set_position(rcv_font *font, const rcv_font_options *options,
                                 rcv_error *error) {
  if (!FT_HAS_MULTIPLE_MASTERS(font->face)) {
    if (!options->instance && !(options->variations && *options->variations)) return RCV_OK;
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font is not variable, so it has no %s",
                    options->instance ? "named instances" : "axes");
  }
  FT_MM_Var *space;
  const FT_Error code = FT_Get_MM_Var(font->face, &space);
  if (code != 0) return rcv_fail_freetype(error, "table 'fvar'", code);
  const rcv_status status = choose_position(font, space, options, error);
  FT_Done_MM_Var(font->library, space);
  return status;
}

bool rcv_font_is_varied(const rcv_font *font) { return font->position != NULL; }

const rcv_position *rcv_font_position(const rcv_font *font) { return &font->normalized; }

double rcv_font_metric_change(const rcv_font *font, uint32_t tag) {
  return hb_ot_metrics_get_variation(font->harfbuzz, (hb_ot_metrics_tag_t)tag);
}

const rcv_font_axis *rcv_font_get_axis(const rcv_font *font, uint32_t index) {
  return index < font->info.axis_count ? &font->axes[index] : NULL;
}

const char *rcv_font_get_instance_name(const rcv_font *font, uint32_t index) {
  return index < font->info.instance_count ? font->instances[index].name : NULL;
}
