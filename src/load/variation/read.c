#include "load/variation/read.h"

#include "load/names/style_names.h"
#include "load/variation/instance_names.h"
#include "spec/name_ids.h"
#include "spec/tags.h"

#include FT_MULTIPLE_MASTERS_H

static const char *name_text(rcv_names *names, uint16_t name_id) {
  return name_id == RCV_NO_NAME_ID ? "" : rcv_names_find(names, name_id);
}

static rcv_status name_axes(rcv_variation *variation, rcv_names *names, rcv_error *error) {
  variation->axes = calloc(variation->space.axis_count + 1, sizeof *variation->axes);
  if (!variation->axes) return RCV_FAIL_MEMORY(error);
  for (uint32_t i = 0; i < variation->space.axis_count; i++) {
    const rcv_design_axis *axis = &variation->space.axes[i];
    const char *tag = rcv_names_from_legacy(names, rcv_tag_name(axis->tag).text);
    const char *name = name_text(names, axis->name_id);
    variation->axes[i] = (rcv_font_axis){.tag = tag,
                                         .name = *name ? name : tag,
                                         .minimum = rcv_coordinate_value(axis->minimum),
                                         .default_value = rcv_coordinate_value(axis->default_value),
                                         .maximum = rcv_coordinate_value(axis->maximum)};
  }
  return RCV_OK;
}

static rcv_status adopt_master_axes(rcv_variation *variation, rcv_names *names,
                                    const FT_MM_Var *masters, rcv_error *error) {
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
  RCV_TRY(name_axes(variation, names, error));
  for (uint32_t i = 0; i < masters->num_axis; i++)
    variation->axes[i].name = rcv_names_from_legacy(names, masters->axis[i].name);
  return RCV_OK;
}

/* A multiple master Type 1 font has axes but no named instances. FreeType parses its dictionary. */
static rcv_status read_master_axes(rcv_variation *variation, const rcv_face *face, rcv_names *names,
                                   rcv_error *error) {
  if (!FT_HAS_MULTIPLE_MASTERS(face->freetype)) return RCV_OK;
  FT_MM_Var *masters;
  const FT_Error code = FT_Get_MM_Var(face->freetype, &masters);
  if (code != 0) return rcv_fail_freetype(error, "cannot read the font's axes", code);
  const rcv_status status = adopt_master_axes(variation, names, masters, error);
  FT_Done_MM_Var(face->library, masters);
  return status;
}

static rcv_named_instance name_instance(const rcv_variation *variation, rcv_names *names,
                                        const rcv_design_instance *instance) {
  rcv_named_instance named = {name_text(names, instance->subfamily_name_id),
                              name_text(names, instance->postscript_name_id)};
  if (instance->is_implied) {
    named.name = name_text(names, RCV_NAME_TYPOGRAPHIC_STYLE);
    if (!*named.name) named.name = name_text(names, RCV_NAME_STYLE);
    named.postscript_name = name_text(names, RCV_NAME_POSTSCRIPT);
  }
  if (*named.name) return named;
  rcv_buffer name = {0};
  rcv_add_coordinate_words(&name, variation, instance->coordinates, NULL);
  if (name.size == 0) rcv_buffer_text(&name, "Regular");
  named.name = rcv_names_keep(names, &name);
  return named;
}

/* A name that an earlier instance has gains the coordinates that differ, as in "Bold opsz36". Going
 * backwards leaves the names that are still to be looked up as the index knows them. */
static void tell_namesakes_apart(rcv_variation *variation, rcv_names *names) {
  const rcv_design_instance *places = variation->space.instances;
  for (uint32_t i = variation->space.instance_count; i-- > 0;) {
    rcv_named_instance *own = &variation->instances[i];
    const rcv_named_instance *first = rcv_find_named_instance(variation, own->name);
    if (first == own) continue;
    rcv_buffer name = {0};
    rcv_buffer_text(&name, own->name);
    rcv_add_coordinate_words(&name, variation, places[i].coordinates,
                             places[first - variation->instances].coordinates);
    own->name = rcv_names_keep(names, &name);
  }
}

static rcv_status name_instances(rcv_variation *variation, rcv_names *names, rcv_error *error) {
  const rcv_design_space *space = &variation->space;
  variation->instances = calloc(space->instance_count + 1, sizeof *variation->instances);
  if (!variation->instances) return RCV_FAIL_MEMORY(error);
  for (uint32_t i = 0; i < space->instance_count; i++) {
    variation->instances[i] = name_instance(variation, names, &space->instances[i]);
    variation->has_bold_instance |= rcv_style_is_bold(variation->instances[i].name);
  }
  if (!rcv_index_instances(variation)) return RCV_FAIL_MEMORY(error);
  tell_namesakes_apart(variation, names);
  return rcv_index_instances(variation) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status read_fvar(rcv_variation *variation, rcv_bytes fvar, rcv_names *names,
                            rcv_error *error) {
  RCV_TRY(rcv_design_space_read(&variation->space, fvar, error));
  if (variation->space.axis_count == 0) return RCV_OK;
  RCV_TRY(name_axes(variation, names, error));
  return name_instances(variation, names, error);
}

rcv_status rcv_variation_read(rcv_variation *variation, const rcv_face *face, rcv_names *names,
                              rcv_error *error) {
  RCV_TRY(face->kind == RCV_FONT_TYPE1
              ? read_master_axes(variation, face, names, error)
              : read_fvar(variation, rcv_face_table(face, RCV_TAG_FVAR), names, error));
  return names->failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}
