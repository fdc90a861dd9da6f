#include "convert/varied_shape.h"

#include "load/glyphs/varied_reader.h"
#include "load/variation/font_variation.h"
#include "refit/varied/direction.h"
#include "spec/tags.h"

struct rcv_varied_shape_maker {
  rcv_varied_reader reader;
  RCV_ARRAY(rcv_position) landmarks;
  rcv_varied_orienter orienter;
  rcv_overlap_remover *remover;
  rcv_varied_refitter *refitter;
  bool is_quadratic;
  rcv_varied_shape shape;
};

rcv_status rcv_check_can_stay_variable(const rcv_font *font, rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  if (info->axis_count == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font is not variable; leave out --variable");
  if (info->kind == RCV_FONT_TYPE1)
    return RCV_FAIL(
        error, RCV_ERROR_UNSUPPORTED,
        "a multiple master font cannot stay variable; choose a position with --variations");
  if (rcv_font_is_varied(font))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "a font that stays variable must be opened without an instance or a position");
  return RCV_OK;
}

static rcv_status add_landmark(rcv_varied_shape_maker *maker, const rcv_design_space *space,
                               const rcv_axis_maps *maps, const int32_t *coordinates,
                               rcv_error *error) {
  rcv_position position;
  RCV_TRY(rcv_normalize(space, maps, coordinates, &position, error));
  return RCV_PUSH(maker->landmarks, position) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

/* They go through avar, whose version 2 can take one axis's end to any position at all. */
static rcv_status find_landmarks(rcv_varied_shape_maker *maker, const rcv_font *font,
                                 rcv_error *error) {
  const rcv_design_space *space = &rcv_font_variation(font)->space;
  if (space->axis_count <= RCV_MAX_FULLY_PROVED_AXES) return RCV_OK;
  rcv_axis_maps maps;
  RCV_TRY(rcv_axis_maps_read(&maps, rcv_font_table(font, RCV_TAG_AVAR), space->axis_count, error));
  for (size_t i = 0; i < space->instance_count; i++)
    RCV_TRY(add_landmark(maker, space, &maps, space->instances[i].coordinates, error));
  for (size_t end = 0; end < 2 * (size_t)space->axis_count; end++) {
    int32_t coordinates[RCV_MAX_AXES];
    for (size_t i = 0; i < space->axis_count; i++) coordinates[i] = space->axes[i].default_value;
    coordinates[end / 2] = end % 2 ? space->axes[end / 2].maximum : space->axes[end / 2].minimum;
    RCV_TRY(add_landmark(maker, space, &maps, coordinates, error));
  }
  return RCV_OK;
}

static rcv_status start_stages(rcv_varied_shape_maker *maker, const rcv_font *font,
                               const rcv_refit_settings *settings, rcv_error *error) {
  if (rcv_font_postscript(font) && rcv_font_postscript(font)->is_type1)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "a Type 1 font cannot stay variable");
  rcv_varied_reader_start(&maker->reader, font);
  maker->is_quadratic = settings->is_quadratic;
  maker->remover = rcv_overlap_remover_create();
  maker->refitter = rcv_varied_refitter_create(settings);
  if (!maker->remover || !maker->refitter) return RCV_FAIL_MEMORY(error);
  return find_landmarks(maker, font, error);
}

rcv_status rcv_varied_shape_maker_create(const rcv_font *font, const rcv_refit_settings *settings,
                                         rcv_varied_shape_maker **maker, rcv_error *error) {
  rcv_varied_shape_maker *made = *maker = calloc(1, sizeof **maker);
  if (!made) return RCV_FAIL_MEMORY(error);
  const rcv_status status = start_stages(made, font, settings, error);
  if (status == RCV_OK) return RCV_OK;
  rcv_varied_shape_maker_destroy(made);
  *maker = NULL;
  return status;
}

void rcv_varied_shape_maker_destroy(rcv_varied_shape_maker *maker) {
  if (!maker) return;
  rcv_varied_reader_free(&maker->reader);
  free(maker->landmarks.items);
  rcv_varied_orienter_free(&maker->orienter);
  rcv_overlap_remover_destroy(maker->remover);
  rcv_varied_refitter_destroy(maker->refitter);
  rcv_varied_outline_free(&maker->shape.source);
  rcv_varied_outline_free(&maker->shape.fitted);
  rcv_variation_model_free(&maker->shape.model);
  free(maker);
}

void rcv_varied_shape_maker_set_tolerance(rcv_varied_shape_maker *maker, double tolerance) {
  rcv_varied_refitter_set_tolerance(maker->refitter, tolerance);
}

rcv_status rcv_make_varied_shape(rcv_varied_shape_maker *maker, uint32_t glyph,
                                 const rcv_varied_shape **shape, rcv_error *error) {
  rcv_varied_shape *made = &maker->shape;
  *shape = made;
  const rcv_position_list landmarks = {maker->landmarks.items, maker->landmarks.count};
  RCV_TRY(rcv_varied_reader_load(&maker->reader, glyph, &made->source, error));
  made->nonlinearity = maker->reader.nonlinearity;
  RCV_TRY(rcv_variation_model_build(&made->model, &made->source, landmarks, error));
  RCV_TRY(rcv_orient_varied_contours(&maker->orienter, maker->remover, &made->model, &made->source,
                                     error));
  RCV_TRY(rcv_refit_varied_outline(maker->refitter, &made->source, &made->model,
                                   maker->reader.slack, &made->fitted, &made->bounds, error));
  for (size_t c = 0; maker->is_quadratic && c < made->fitted.base.contours.count; c++)
    rcv_varied_outline_reverse_contour(&made->fitted, c);
  return RCV_OK;
}
