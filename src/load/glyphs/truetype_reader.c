#include "load/glyphs/truetype_reader.h"

#include <string.h>

/* Computed points are rounded to a grid. Without that, the last bits of doubles would tilt edges
 * that are meant to be horizontal or to coincide. A finer grid would lengthen the fractions of an
 * exact fit, which takes the largest glyphs past the size limit of a Type 1 charstring. */
static const double grid_steps_per_unit = 1024;

/* In ems. One step of the position moves a point this far if the point travels two ems along the
 * axis. More than that is a jump that the designer drew, and the specification's rounding of the
 * position decides which side of it applies. */
static const double max_position_slack = 2.0 / RCV_F2DOT14_ONE;

void rcv_truetype_reader_free(rcv_truetype_reader *reader) {
  rcv_truetype_glyph_free(&reader->glyph);
  free(reader->points_at_position.items);
}

/* How far any point moves when the position takes one step along an axis, either way. */
static double move_in_one_step(rcv_truetype_reader *reader, rcv_position position, uint32_t axis) {
  const int16_t coordinate = position.coordinates[axis];
  const rcv_contour_points *contours = &reader->glyph.contours;
  double max_square = 0;
  for (int step = -1; step <= 1; step += 2) {
    position.coordinates[axis] = (int16_t)(coordinate + step);
    rcv_truetype_glyph_place(&reader->glyph, &position);
    for (size_t i = 0; i < contours->points.count; i++) {
      const rcv_point move =
          rcv_sub(contours->points.items[i], reader->points_at_position.items[i]);
      max_square = rcv_max(max_square, rcv_dot(move, move));
    }
  }
  return sqrt(max_square);
}

/* Readers round the position to 14 or to 16 bits, before or after avar, or not at all, and so stand
 * up to a step apart. They agree at an axis's default and at its ends. */
static rcv_status add_position_slack(rcv_truetype_reader *reader, const rcv_position *position,
                                     rcv_error *error) {
  const rcv_contour_points *contours = &reader->glyph.contours;
  const size_t count = contours->points.count;
  if (count == 0 || reader->glyph.variations.tuples.count == 0) return RCV_OK;
  if (!RCV_RESERVE(reader->points_at_position, count)) return RCV_FAIL_MEMORY(error);
  memcpy(reader->points_at_position.items, contours->points.items, count * sizeof(rcv_point));
  double slack = 0;
  for (uint32_t axis = 0; axis < position->axis_count; axis++)
    if (position->coordinates[axis] % RCV_F2DOT14_ONE != 0)
      slack += move_in_one_step(reader, *position, axis);
  if (slack > 0) rcv_truetype_glyph_place(&reader->glyph, position);
  reader->slack += rcv_min(slack, max_position_slack * reader->units_per_em);
  return RCV_OK;
}

static rcv_status round_to_grid(rcv_truetype_reader *reader, rcv_error *error) {
  bool has_moved = false;
  RCV_TRY(
      rcv_contour_points_round(&reader->glyph.contours, grid_steps_per_unit, &has_moved, error));
  if (has_moved) reader->slack += 1 / grid_steps_per_unit;
  return RCV_OK;
}

/* As in shapers, the phantom points give the advance only in a varied font without HVAR. */
static rcv_status find_advance(rcv_truetype_reader *reader, uint32_t id,
                               const rcv_position *position, rcv_error *error) {
  const rcv_metrics_table *metrics = &reader->tables.horizontal;
  double advance = reader->glyph.advance_width;
  if (metrics->variations_tag || rcv_position_is_default(position))
    RCV_TRY(rcv_metrics_table_varied_advance(metrics, id, position, &advance, error));
  reader->advance = rcv_round(advance);
  return RCV_OK;
}

rcv_status rcv_truetype_reader_load(rcv_truetype_reader *reader, uint32_t id,
                                    const rcv_position *position, rcv_error *error) {
  rcv_truetype_glyph *glyph = &reader->glyph;
  reader->slack = 0;
  RCV_TRY(rcv_truetype_glyph_decode(glyph, &reader->tables, id, position, error));
  rcv_truetype_glyph_place(glyph, position);
  RCV_TRY(find_advance(reader, id, position, error));
  RCV_TRY(add_position_slack(reader, position, error));
  const bool is_computed = glyph->component_count > 0 || glyph->variations.tuples.count > 0;
  return is_computed ? round_to_grid(reader, error) : RCV_OK;
}

bool rcv_truetype_reader_load_composite(rcv_truetype_reader *reader, uint32_t id,
                                        const rcv_position *position) {
  rcv_glyph_description description;
  if (rcv_glyf_describe(&reader->tables.glyf, id, &description, NULL) != RCV_OK ||
      description.number_of_contours >= 0 || !rcv_position_is_default(position) ||
      !rcv_truetype_glyph_decode_components(&reader->glyph, &reader->tables, id))
    return false;
  rcv_truetype_glyph_place(&reader->glyph, position);
  return find_advance(reader, id, position, NULL) == RCV_OK;
}
