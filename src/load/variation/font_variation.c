/* Reads an open font's design space, and puts the font at the position asked for. */
#include "load/variation/font_variation.h"

#include "load/face.h"
#include "load/variation/instance_names.h"
#include "spec/name_ids.h"
#include "spec/tags.h"

#include FT_MULTIPLE_MASTERS_H

static const char *name_text(rcv_font *font, uint16_t name_id) {
  return name_id == RCV_NO_NAME_ID ? "" : rcv_font_name_text(font, name_id);
}

static rcv_status name_axes(rcv_font *font, rcv_error *error) {
  rcv_variation *variation = &font->variation;
  variation->axes = calloc(variation->space.axis_count + 1, sizeof *variation->axes);
  if (!variation->axes) return RCV_FAIL_MEMORY(error);
  for (uint32_t i = 0; i < variation->space.axis_count; i++) {
    const rcv_design_axis *axis = &variation->space.axes[i];
    const char *tag = rcv_font_legacy_text(font, rcv_tag_name(axis->tag).text);
    const char *name = name_text(font, axis->name_id);
    variation->axes[i] = (rcv_font_axis){.tag = tag,
                                         .name = *name ? name : tag,
                                         .minimum = rcv_coordinate_value(axis->minimum),
                                         .default_value = rcv_coordinate_value(axis->default_value),
                                         .maximum = rcv_coordinate_value(axis->maximum)};
  }
  return RCV_OK;
}

static rcv_status adopt_master_axes(rcv_font *font, const FT_MM_Var *masters, rcv_error *error) {
  rcv_variation *variation = &font->variation;
  RCV_TRY(rcv_design_space_reserve_axes(&variation->space, masters->num_axis, error));
  for (uint32_t i = 0; i < masters->num_axis; i++) {
    const FT_Var_Axis *axis = &masters->axis[i];
    const int32_t minimum = (int32_t)axis->minimum, maximum = (int32_t)axis->maximum;
    const int32_t usual = (int32_t)axis->def;
    variation->space.axes[i] = (rcv_design_axis){.tag = (uint32_t)axis->tag,
                                                 .minimum = minimum < usual ? minimum : usual,
                                                 .default_value = usual,
                                                 .maximum = maximum > usual ? maximum : usual,
                                                 .name_id = RCV_NO_NAME_ID};
  }
  RCV_TRY(name_axes(font, error));
  for (uint32_t i = 0; i < masters->num_axis; i++)
    variation->axes[i].name = rcv_font_legacy_text(font, masters->axis[i].name);
  return RCV_OK;
}

/* A multiple master Type 1 font has axes but no named instances. FreeType parses its dictionary. */
static rcv_status read_master_axes(rcv_font *font, rcv_error *error) {
  if (!FT_HAS_MULTIPLE_MASTERS(font->face)) return RCV_OK;
  FT_MM_Var *masters;
  const FT_Error code = FT_Get_MM_Var(font->face, &masters);
  if (code != 0) return rcv_fail_freetype(error, "cannot read the font's axes", code);
  const rcv_status status = adopt_master_axes(font, masters, error);
  FT_Done_MM_Var(font->library, masters);
  return status;
}

static rcv_named_instance name_instance(rcv_font *font, const rcv_design_instance *instance) {
  rcv_named_instance named = {name_text(font, instance->subfamily_name_id),
                              name_text(font, instance->postscript_name_id)};
  if (instance->is_implied) {
    named.name = name_text(font, RCV_NAME_TYPOGRAPHIC_STYLE);
    if (!*named.name) named.name = name_text(font, RCV_NAME_STYLE);
    named.postscript_name = name_text(font, RCV_NAME_POSTSCRIPT);
  }
  if (*named.name) return named;
  rcv_buffer name = {0};
  rcv_add_coordinate_words(&name, &font->variation, instance->coordinates, NULL);
  if (name.size == 0) rcv_buffer_text(&name, "Regular");
  named.name = rcv_font_keep_text(font, &name);
  return named;
}

/* A name that an earlier instance has gains the coordinates that differ, as in "Bold opsz36". */
static rcv_status name_instances(rcv_font *font, rcv_error *error) {
  rcv_variation *variation = &font->variation;
  const rcv_design_space *space = &variation->space;
  variation->instances = calloc(space->instance_count + 1, sizeof *variation->instances);
  if (!variation->instances) return RCV_FAIL_MEMORY(error);
  for (uint32_t i = 0; i < space->instance_count; i++)
    variation->instances[i] = name_instance(font, &space->instances[i]);
  uint32_t *first = rcv_find_namesakes(variation);
  if (!first) return RCV_FAIL_MEMORY(error);
  for (uint32_t i = 0; i < space->instance_count; i++) {
    if (first[i] == i) continue;
    rcv_buffer name = {0};
    rcv_buffer_text(&name, variation->instances[i].name);
    rcv_add_coordinate_words(&name, variation, space->instances[i].coordinates,
                             space->instances[first[i]].coordinates);
    variation->instances[i].name = rcv_font_keep_text(font, &name);
  }
  free(first);
  return RCV_OK;
}

/* The default instance does not depend on fvar, so damage to it bars only the other positions. */
static rcv_status read_design_space(rcv_font *font, const rcv_font_options *options,
                                    rcv_error *error) {
  rcv_design_space *space = &font->variation.space;
  const rcv_status status = rcv_design_space_read(space, rcv_font_table(font, RCV_TAG_FVAR), error);
  if (status == RCV_ERROR_DAMAGED && !rcv_options_choose_position(options)) {
    rcv_design_space_free(space);
    RCV_NOTE_TABLE(&font->notes, RCV_NOTE_DATA_LOST, RCV_TAG_FVAR,
                   "table 'fvar' is damaged, so the font was read as a static one");
    return RCV_OK;
  }
  if (status != RCV_OK || space->axis_count == 0) return status;
  RCV_TRY(name_axes(font, error));
  return name_instances(font, error);
}

/* HarfBuzz is given the normalised position, since its versions differ in how they find one. */
static rcv_status move_harfbuzz(hb_font_t *harfbuzz, const rcv_position *position,
                                rcv_error *error) {
  int coordinates[RCV_MAX_AXES];
  for (uint32_t i = 0; i < position->axis_count; i++) coordinates[i] = position->coordinates[i];
  hb_font_set_var_coords_normalized(harfbuzz, coordinates, position->axis_count);
  unsigned count = 0;
  hb_font_get_var_coords_normalized(harfbuzz, &count);
  return count >= position->axis_count ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status move_to_coordinates(rcv_font *font, rcv_error *error) {
  rcv_variation *variation = &font->variation;
  rcv_axis_maps maps;
  RCV_TRY(rcv_axis_maps_read(&maps, rcv_font_table(font, RCV_TAG('a', 'v', 'a', 'r')),
                             variation->space.axis_count, error));
  RCV_TRY(
      rcv_normalize(&variation->space, &maps, variation->coordinates, &variation->position, error));
  RCV_TRY(rcv_metric_deltas_read(&variation->metric_deltas,
                                 rcv_font_table(font, RCV_TAG('M', 'V', 'A', 'R')), error));
  if (font->info.kind == RCV_FONT_TYPE1) return RCV_OK;
  return move_harfbuzz(font->harfbuzz, &variation->position, error);
}

rcv_status rcv_font_set_position(rcv_font *font, const rcv_font_options *options,
                                 rcv_error *error) {
  rcv_variation *variation = &font->variation;
  RCV_TRY(font->info.kind == RCV_FONT_TYPE1 ? read_master_axes(font, error)
                                            : read_design_space(font, options, error));
  if (font->texts_failed) return RCV_FAIL_MEMORY(error);
  font->info.axis_count = variation->position.axis_count = variation->space.axis_count;
  font->info.instance_count = variation->space.instance_count;
  RCV_TRY(rcv_variation_choose(variation, options, error));
  return variation->is_varied ? move_to_coordinates(font, error) : RCV_OK;
}

FT_Error rcv_font_move_face(const rcv_font *font, FT_Face face) {
  const rcv_variation *variation = &font->variation;
  if (!variation->is_varied || !FT_HAS_MULTIPLE_MASTERS(face)) return 0;
  FT_Fixed coordinates[RCV_MAX_AXES];
  for (uint32_t i = 0; i < variation->space.axis_count; i++)
    coordinates[i] = variation->coordinates[i];
  return FT_Set_Var_Design_Coordinates(face, variation->space.axis_count, coordinates);
}

const rcv_variation *rcv_font_variation(const rcv_font *font) { return &font->variation; }

bool rcv_font_is_varied(const rcv_font *font) { return font->variation.is_varied; }

const rcv_position *rcv_font_position(const rcv_font *font) { return &font->variation.position; }

double rcv_font_metric_change(const rcv_font *font, uint32_t tag) {
  return rcv_metric_delta(&font->variation.metric_deltas, tag, &font->variation.position);
}

const rcv_font_axis *rcv_font_get_axis(const rcv_font *font, uint32_t index) {
  return index < font->info.axis_count ? &font->variation.axes[index] : NULL;
}

const char *rcv_font_get_instance_name(const rcv_font *font, uint32_t index) {
  return index < font->info.instance_count ? font->variation.instances[index].name : NULL;
}

bool rcv_font_get_instance_coordinates(const rcv_font *font, uint32_t index, double *coordinates) {
  const rcv_design_space *space = &font->variation.space;
  if (index >= space->instance_count) return false;
  for (uint32_t axis = 0; axis < space->axis_count; axis++)
    coordinates[axis] = rcv_coordinate_value(space->instances[index].coordinates[axis]);
  return true;
}
