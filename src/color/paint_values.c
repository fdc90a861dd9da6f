#include "color/paint_values.h"

#include "outline/affine.h"
#include "spec/colr.h"

#define FIXED_ONE 65536.0

rcv_status rcv_paint_values_open(rcv_paint_values *values, rcv_bytes colr, rcv_palette palette,
                                 const rcv_position *position, rcv_error *error) {
  *values = (rcv_paint_values){.reader = {colr, false}, .palette = palette, .position = position};
  rcv_reader *reader = &values->reader;
  if (rcv_read_u16(reader, 0) == 0 || rcv_position_is_default(position)) return RCV_OK;
  values->is_store_damaged =
      !rcv_delta_set_map_open(&values->map, colr,
                              rcv_read_u32(reader, RCV_COLR_VAR_INDEX_MAP_AT)) ||
      !rcv_variation_store_open(&values->store, colr,
                                rcv_read_u32(reader, RCV_COLR_VARIATION_STORE_AT));
  values->scalars = calloc(values->store.region_count + 1U, sizeof *values->scalars);
  if (!values->scalars) return RCV_FAIL_MEMORY(error);
  rcv_variation_store_scalars(&values->store, position, values->scalars);
  values->store.scalars = values->scalars;
  return RCV_OK;
}

size_t rcv_paint_follow(rcv_paint_values *values, size_t paint, size_t field) {
  const uint32_t offset = rcv_read_u24(&values->reader, paint + field);
  if (offset == 0) values->reader.failed = true;
  return paint + offset;
}

static uint32_t read_var_index(rcv_paint_values *values, bool is_variable, size_t at) {
  return is_variable ? rcv_read_u32(&values->reader, at) : RCV_COLR_NO_VARIATION;
}

/* In the units of the field, which is the `field`th that the varIndexBase stands for. */
static double delta(rcv_paint_values *values, uint32_t var_index_base, size_t field) {
  if (var_index_base == RCV_COLR_NO_VARIATION) return 0;
  if (values->is_store_damaged) values->tally.failed = true;
  const rcv_delta_set_index index =
      rcv_delta_set_map_find(&values->map, var_index_base + (uint32_t)field);
  return rcv_variation_store_delta(&values->store, index, values->position, &values->tally);
}

/* Reads signed 16-bit values, which a varIndexBase follows if they vary. */
static void read_row(rcv_paint_values *values, size_t at, size_t count, bool is_variable,
                     double *row) {
  const uint32_t var_index = read_var_index(values, is_variable, at + 2 * count);
  for (size_t i = 0; i < count; i++)
    row[i] = rcv_read_i16(&values->reader, at + 2 * i) + delta(values, var_index, i);
}

static bool varies(rcv_paint_values *values, size_t paint) {
  return rcv_colr_is_variable(rcv_read_u8(&values->reader, paint));
}

/* Reads the values at RCV_COLR_VALUES_AT, and returns the paint's static format. */
static rcv_colr_format read_paint_row(rcv_paint_values *values, size_t paint, double *row) {
  const uint32_t format = rcv_read_u8(&values->reader, paint);
  read_row(values, paint + RCV_COLR_VALUES_AT, rcv_colr_value_count(format), varies(values, paint),
           row);
  return rcv_colr_static_format(format);
}

static double from_f2dot14(double value) { return value / RCV_F2DOT14_ONE; }

static rcv_color faded_color(rcv_paint_values *values, size_t palette_index_at, double alpha) {
  rcv_color color =
      rcv_palette_color(&values->palette, rcv_read_u16(&values->reader, palette_index_at));
  color.alpha = (uint8_t)rcv_round(color.alpha * rcv_max(0, rcv_min(from_f2dot14(alpha), 1)));
  return color;
}

rcv_color rcv_read_solid(rcv_paint_values *values, size_t paint) {
  double alpha;
  read_row(values, paint + RCV_COLR_SOLID_ALPHA_AT, 1, varies(values, paint), &alpha);
  return faded_color(values, paint + RCV_COLR_SOLID_PALETTE_INDEX_AT, alpha);
}

rcv_box rcv_read_clip_box(rcv_paint_values *values, size_t clip_box) {
  double row[RCV_COLR_CLIP_BOX_VALUES];
  read_row(values, clip_box + RCV_COLR_CLIP_BOX_VALUES_AT, RCV_COLR_CLIP_BOX_VALUES,
           rcv_read_u8(&values->reader, clip_box) == RCV_COLR_VAR_CLIP_BOX_FORMAT, row);
  return (rcv_box){{row[0], row[1]}, {row[2], row[3]}};
}

static rcv_transform read_affine(rcv_paint_values *values, size_t paint) {
  const size_t affine = rcv_paint_follow(values, paint, RCV_COLR_AFFINE_AT);
  const uint32_t var_index =
      read_var_index(values, varies(values, paint), affine + 4 * (size_t)RCV_COLR_AFFINE_VALUES);
  double row[RCV_COLR_AFFINE_VALUES];
  for (size_t i = 0; i < RCV_COLR_AFFINE_VALUES; i++)
    row[i] =
        ((int32_t)rcv_read_u32(&values->reader, affine + 4 * i) + delta(values, var_index, i)) /
        FIXED_ONE;
  return (rcv_transform){
      .xx = row[0], .yx = row[1], .xy = row[2], .yy = row[3], .shift = {row[4], row[5]}};
}

/* The scaling, rotation or skew of a format, about the origin. Angles are in half turns. */
static rcv_transform linear_part(rcv_colr_format format, double first, double second) {
  switch (format) {
  case RCV_COLR_SCALE: return (rcv_transform){.xx = first, .yy = second};
  case RCV_COLR_SCALE_UNIFORM: return (rcv_transform){.xx = first, .yy = first};
  case RCV_COLR_ROTATE: {
    double cosine = cos(first * M_PI), sine = sin(first * M_PI);
    /* Right angles are exact, so that an edge on a pixel's boundary stays there. */
    if (2 * first == floor(2 * first)) cosine = rcv_round(cosine), sine = rcv_round(sine);
    return (rcv_transform){.xx = cosine, .xy = -sine, .yx = sine, .yy = cosine};
  }
  default:
    return (rcv_transform){.xx = 1, .xy = -tan(first * M_PI), .yx = tan(second * M_PI), .yy = 1};
  }
}

rcv_transform rcv_read_paint_transform(rcv_paint_values *values, size_t paint) {
  enum { TO_CENTERED = RCV_COLR_SCALE_AROUND_CENTER - RCV_COLR_SCALE };
  double row[RCV_COLR_MAX_VALUES] = {0};
  if (rcv_colr_static_format(rcv_read_u8(&values->reader, paint)) == RCV_COLR_TRANSFORM)
    return read_affine(values, paint);
  const rcv_colr_format format = read_paint_row(values, paint, row);
  if (format == RCV_COLR_TRANSLATE)
    return (rcv_transform){.xx = 1, .yy = 1, .shift = {row[0], row[1]}};
  /* Each of the other formats has a twin that adds a centre after the same values. */
  const rcv_colr_format plain = format - (format - RCV_COLR_SCALE) % (2 * TO_CENTERED);
  rcv_transform map = linear_part(plain, from_f2dot14(row[0]), from_f2dot14(row[1]));
  const size_t center_index = rcv_colr_value_count(plain);
  const rcv_point center = {row[center_index], row[center_index + 1]};
  map.shift = rcv_sub(center, rcv_transform_point(&map, center));
  return map;
}

/* Colours are constant along the direction from p0 to p2, so p1 is moved that way until the axis is
 * at a right angle to it. */
static void place_linear(rcv_gradient *gradient, const double *row) {
  const rcv_point p0 = {row[0], row[1]}, p1 = {row[2], row[3]};
  const rcv_point normal = {row[5] - p0.y, p0.x - row[4]};
  const double along = rcv_dot(rcv_sub(p1, p0), normal);
  gradient->kind = RCV_GRADIENT_LINEAR;
  gradient->points[0] = p0;
  gradient->points[1] =
      along == 0 ? p0 : rcv_add(p0, rcv_scale(normal, along / rcv_dot(normal, normal)));
}

static void place_radial(rcv_paint_values *values, size_t paint, rcv_gradient *gradient,
                         const double *row) {
  enum { CIRCLE_VALUES = 3, RADIUS = 2 };
  gradient->kind = RCV_GRADIENT_RADIAL;
  for (size_t i = 0; i < 2; i++, row += CIRCLE_VALUES) {
    /* A radius is the one value that is unsigned. */
    const size_t radius_at = paint + RCV_COLR_VALUES_AT + 2 * (i * CIRCLE_VALUES + RADIUS);
    gradient->points[i] = (rcv_point){row[0], row[1]};
    gradient->radii[i] = row[RADIUS] + (rcv_read_i16(&values->reader, radius_at) < 0 ? 0x10000 : 0);
  }
}

/* The angles are stored in half turns, less one. */
static void place_sweep(rcv_gradient *gradient, const double *row) {
  gradient->kind = RCV_GRADIENT_SWEEP;
  for (size_t i = 0; i < 2; i++) {
    gradient->points[i] = (rcv_point){row[0], row[1]};
    gradient->turns[i] = (from_f2dot14(row[2 + i]) + 1) / 2;
  }
}

rcv_gradient rcv_read_gradient(rcv_paint_values *values, size_t paint) {
  const size_t line = rcv_paint_follow(values, paint, RCV_COLR_CHILD_AT);
  const uint8_t extend = rcv_read_u8(&values->reader, line);
  rcv_gradient gradient = {.extend = extend <= RCV_EXTEND_REFLECT ? extend : RCV_EXTEND_PAD,
                           .stop_count =
                               rcv_read_u16(&values->reader, line + RCV_COLR_NUM_STOPS_AT)};
  double row[RCV_COLR_MAX_VALUES] = {0};
  switch (read_paint_row(values, paint, row)) {
  case RCV_COLR_LINEAR_GRADIENT: place_linear(&gradient, row); break;
  case RCV_COLR_RADIAL_GRADIENT: place_radial(values, paint, &gradient, row); break;
  default: place_sweep(&gradient, row);
  }
  return gradient;
}

rcv_color_stop rcv_read_color_stop(rcv_paint_values *values, size_t paint, uint16_t index) {
  const bool is_variable = varies(values, paint);
  const size_t stop = rcv_paint_follow(values, paint, RCV_COLR_CHILD_AT) + RCV_COLR_STOPS_AT +
                      (size_t)index * (is_variable ? RCV_COLR_VAR_STOP_SIZE : RCV_COLR_STOP_SIZE);
  const uint32_t var_index = read_var_index(values, is_variable, stop + RCV_COLR_STOP_VAR_INDEX_AT);
  const double offset = rcv_read_i16(&values->reader, stop) + delta(values, var_index, 0);
  const double alpha =
      rcv_read_i16(&values->reader, stop + RCV_COLR_STOP_ALPHA_AT) + delta(values, var_index, 1);
  return (rcv_color_stop){from_f2dot14(offset),
                          faded_color(values, stop + RCV_COLR_STOP_PALETTE_INDEX_AT, alpha), index};
}
