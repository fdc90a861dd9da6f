#include "blend/blend.h"

#include <recurve/surface.h>
#include <string.h>

enum { POSITION_PLACES = 6 };

void rcv_blend_destroy(rcv_blend *blend) {
  if (!blend) return;
  for (size_t i = 0; blend->masters && i < blend->count; i++)
    rcv_outline_free(&blend->masters[i].outline);
  free(blend->masters);
  free(blend->values);
  free(blend);
}

void rcv_blend_name_position(const rcv_blend *blend, rcv_blend_position position,
                             rcv_buffer *name) {
  rcv_buffer_decimal(name, position.u, POSITION_PLACES);
  if (blend->v.count > 1 || position.v != 0) {
    rcv_buffer_u8(name, ':');
    rcv_buffer_decimal(name, position.v, POSITION_PLACES);
  }
  rcv_buffer_u8(name, 0);
}

/* Where the value is, or belongs. */
static size_t place_on(const rcv_blend_axis *axis, double value) {
  size_t place = 0;
  while (place < axis->count && axis->values[place] < value) place++;
  return place;
}

static rcv_status add_to_axis(rcv_blend_axis *axis, double value, rcv_error *error) {
  if (!isfinite(value)) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a position is not finite");
  const size_t place = place_on(axis, value);
  if (place < axis->count && axis->values[place] == value) return RCV_OK;
  if (axis->count == RCV_MAX_NODES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "the masters are past the limit of %d positions on an axis", RCV_MAX_NODES);
  memmove(axis->values + place + 1, axis->values + place, (axis->count++ - place) * sizeof value);
  axis->values[place] = value;
  return RCV_OK;
}

static rcv_status fail_at(const rcv_blend *blend, rcv_blend_position position, const char *before,
                          const char *after, rcv_error *error) {
  rcv_buffer name = {0};
  rcv_blend_name_position(blend, position, &name);
  if (name.failed) {
    rcv_buffer_free(&name);
    return RCV_FAIL_MEMORY(error);
  }
  rcv_error_set(error, RCV_ERROR_ARGUMENT, "%s %s%s", before, (const char *)name.data, after);
  rcv_buffer_free(&name);
  return RCV_ERROR_ARGUMENT;
}

static rcv_status place_master(rcv_blend *blend, rcv_master given, rcv_error *error) {
  const size_t row = place_on(&blend->v, given.position.v);
  rcv_blend_master *master =
      &blend->masters[row * blend->u.count + place_on(&blend->u, given.position.u)];
  if (master->given.font)
    return fail_at(blend, given.position, "two masters are at", "; give each its own position",
                   error);
  const rcv_font_info *info = rcv_font_get_info(given.font);
  if (!given.name) given.name = info->postscript_name;
  /* A segment may have no length in one master, and must still pair with the others'. */
  *master = (rcv_blend_master){.given = given,
                               .scale = blend->units_per_em / info->units_per_em,
                               .outline.keeps_empty_segments = true};
  return RCV_OK;
}

static rcv_status arrange(rcv_blend *blend, const rcv_master *masters, size_t count,
                          rcv_error *error) {
  for (size_t i = 0; i < count; i++) {
    RCV_TRY(add_to_axis(&blend->u, masters[i].position.u, error));
    RCV_TRY(add_to_axis(&blend->v, masters[i].position.v, error));
  }
  blend->units_per_em = rcv_font_get_info(masters[0].font)->units_per_em;
  blend->count = blend->u.count * blend->v.count;
  blend->masters = calloc(blend->count, sizeof *blend->masters);
  blend->values = calloc(blend->count, sizeof *blend->values);
  if (!blend->masters || !blend->values) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < count; i++) RCV_TRY(place_master(blend, masters[i], error));
  for (size_t i = 0; i < blend->count; i++) {
    const rcv_blend_position position = {blend->u.values[i % blend->u.count],
                                         blend->v.values[i / blend->u.count]};
    if (!blend->masters[i].given.font)
      return fail_at(blend, position, "no master is at", "; two axes need a full grid", error);
  }
  return RCV_OK;
}

rcv_status rcv_blend_create(const rcv_master *masters, size_t count, rcv_blend **blend,
                            rcv_error *error) {
  *blend = NULL;
  if (count < 2) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a blend takes at least two masters");
  rcv_blend *made = calloc(1, sizeof *made);
  if (!made) return RCV_FAIL_MEMORY(error);
  const rcv_status status = arrange(made, masters, count, error);
  if (status == RCV_OK)
    *blend = made;
  else
    rcv_blend_destroy(made);
  return status;
}

rcv_status rcv_blend_check_position(const rcv_blend *blend, rcv_blend_position position,
                                    rcv_error *error) {
  if (!isfinite(position.u) || !isfinite(position.v))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a position is not finite");
  if ((blend->u.count > 1 || position.u == blend->u.values[0]) &&
      (blend->v.count > 1 || position.v == blend->v.values[0]))
    return RCV_OK;
  return fail_at(blend, position, "cannot reach", ": the masters do not vary along that axis",
                 error);
}

/* One row of masters is a loft by Neville's algorithm, and one of two a ruled surface. */
rcv_status rcv_blend_values(rcv_blend *blend, rcv_blend_position position, rcv_point3 *value,
                            rcv_error *error) {
  for (size_t i = 0; i < blend->count; i++)
    blend->values[i] = rcv_scale3(blend->values[i], blend->masters[i].scale);
  const rcv_grid grid = {blend->values, blend->u.count, blend->v.count};
  return rcv_surface_lagrange(grid, blend->u.values, blend->v.values, position.u, position.v, value,
                              error);
}
