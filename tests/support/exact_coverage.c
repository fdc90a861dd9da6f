#include "support/exact_coverage.h"

#include <math.h>

#include "base/array.h"

#define MAX_SAG 1e-4        /* pixels between a curve and its polygon */
#define THINNEST_SLAB 1e-10 /* pixels; a crossing nearer than this to a slab's side is let be */

typedef struct side {
  rcv_point top, bottom;
  int winding;
  double upper_x, lower_x; /* where it meets the slab in hand */
} side;

typedef RCV_ARRAY(side) side_list;
typedef RCV_ARRAY(double) number_list;

static void require(bool is_allocated) {
  if (!is_allocated) abort();
}

static rcv_point bernstein(const rcv_point *p, uint32_t degree, double t) {
  const double u = 1 - t;
  rcv_point sum = {0, 0};
  for (uint32_t i = 0; i <= degree; i++) {
    double weight = i == 0 || i == degree ? 1 : degree; /* the binomials, up to degree 3 */
    for (uint32_t k = 0; k < degree; k++) weight *= k < i ? t : u;
    sum.x += weight * p[i].x;
    sum.y += weight * p[i].y;
  }
  return sum;
}

static void add_sides(side_list *sides, rcv_segment segment, double scale, rcv_point origin) {
  rcv_point *p = segment.p;
  double bend = 0;
  for (uint32_t i = 0; i <= segment.degree; i++) {
    p[i] = (rcv_point){origin.x + scale * p[i].x, origin.y - scale * p[i].y};
    if (i >= 2)
      bend = fmax(
          bend, hypot(p[i].x - 2 * p[i - 1].x + p[i - 2].x, p[i].y - 2 * p[i - 1].y + p[i - 2].y));
  }
  const int count = 1 + (int)sqrt(bend * segment.degree * (segment.degree - 1) / (8 * MAX_SAG));
  rcv_point from = p[0];
  for (int i = 1; i <= count; i++) {
    const rcv_point to = bernstein(p, segment.degree, (double)i / count);
    if (to.y > from.y) require(RCV_PUSH(*sides, (side){from, to, .winding = 1}));
    if (to.y < from.y) require(RCV_PUSH(*sides, (side){to, from, .winding = -1}));
    from = to;
  }
}

static int compare_numbers(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

static int compare_tops(const void *first, const void *second) {
  return compare_numbers(&((const side *)first)->top.y, &((const side *)second)->top.y);
}

static double x_at(const side *s, double y) {
  return s->top.x + (s->bottom.x - s->top.x) * ((y - s->top.y) / (s->bottom.y - s->top.y));
}

/* The mean of max(d, 0) as d runs evenly from one value to the other. */
static double mean_excess(double from, double to) {
  const double high = fmax(from, to), low = fmin(from, to);
  return high <= 0 ? 0 : low >= 0 ? (high + low) / 2 : high * high / (2 * (high - low));
}

/* Adds the area right of a side to a row that holds each pixel less the one before it. */
static void add_area(double *row, size_t width, const side *s, double height) {
  const double first = fmax(0, floor(fmin(s->upper_x, s->lower_x)));
  double before = 0;
  for (size_t column = (size_t)fmin(first, (double)width); column < width; column++) {
    const double x = (double)column;
    const double area = mean_excess(x + 1 - s->upper_x, x + 1 - s->lower_x) -
                        mean_excess(x - s->upper_x, x - s->lower_x);
    row[column] += (area - before) * height;
    before = area;
    if (x >= fmax(s->upper_x, s->lower_x)) break;
  }
}

static void sort_across(side *sides, size_t count, double top, double bottom) {
  for (size_t i = 0; i < count; i++) {
    side s = sides[i];
    s.upper_x = x_at(&s, top);
    s.lower_x = x_at(&s, bottom);
    size_t k = i;
    for (; k > 0 && sides[k - 1].upper_x + sides[k - 1].lower_x > s.upper_x + s.lower_x; k--)
      sides[k] = sides[k - 1];
    sides[k] = s;
  }
}

/* Every side spans the slab, which lies in one row. */
static void fill_slab(double *row, size_t width, side_list *sides, double top, double bottom) {
  sort_across(sides->items, sides->count, top, bottom);
  for (size_t i = 1; i < sides->count; i++) {
    const double upper_gap = sides->items[i].upper_x - sides->items[i - 1].upper_x;
    const double lower_gap = sides->items[i].lower_x - sides->items[i - 1].lower_x;
    if (fmin(upper_gap, lower_gap) > -MAX_SAG / 100) continue;
    const double y = top + (bottom - top) * upper_gap / (upper_gap - lower_gap);
    if (!(y > top + THINNEST_SLAB && y < bottom - THINNEST_SLAB)) continue;
    fill_slab(row, width, sides, top, y);
    fill_slab(row, width, sides, y, bottom);
    return;
  }
  int winding = 0;
  for (size_t i = 0; i < sides->count; i++) {
    if (winding == 0) add_area(row, width, &sides->items[i], bottom - top);
    winding += sides->items[i].winding;
    if (winding == 0) add_area(row, width, &sides->items[i], top - bottom);
  }
}

/* Every height in the picture at which a row or a side begins or ends, ascending. */
static number_list find_levels(const side_list *sides, size_t height) {
  number_list levels = {0};
  for (size_t y = 0; y <= height; y++) require(RCV_PUSH(levels, (double)y));
  for (size_t i = 0; i < 2 * sides->count; i++) {
    const double y = i % 2 ? sides->items[i / 2].top.y : sides->items[i / 2].bottom.y;
    if (y > 0 && y < (double)height) require(RCV_PUSH(levels, y));
  }
  if (levels.items) qsort(levels.items, levels.count, sizeof *levels.items, compare_numbers);
  return levels;
}

static void fill_slabs(double *pixels, size_t width, size_t height, const side_list *sides) {
  number_list levels = find_levels(sides, height);
  side_list active = {0};
  for (size_t i = 1, next = 0; i < levels.count; i++) {
    const double top = levels.items[i - 1], bottom = levels.items[i];
    if (top == bottom) continue;
    for (; next < sides->count && sides->items[next].top.y <= top; next++)
      require(RCV_PUSH(active, sides->items[next]));
    size_t kept = 0;
    for (size_t k = 0; k < active.count; k++)
      if (active.items[k].bottom.y > top) active.items[kept++] = active.items[k];
    active.count = kept;
    fill_slab(pixels + (size_t)top * width, width, &active, top, bottom);
  }
  free(levels.items);
  free(active.items);
}

double *exact_coverage(const rcv_outline *outline, double scale, rcv_point origin, size_t width,
                       size_t height) {
  side_list sides = {0};
  for (size_t c = 0; c < rcv_outline_contour_count(outline); c++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, c, &count);
    for (size_t i = 0; i < count; i++) add_sides(&sides, segments[i], scale, origin);
  }
  if (sides.items) qsort(sides.items, sides.count, sizeof *sides.items, compare_tops);
  double *pixels = calloc(width * height + 1, sizeof *pixels);
  require(pixels);
  fill_slabs(pixels, width, height, &sides);
  free(sides.items);
  for (double *row = pixels; row < pixels + width * height; row += width) {
    double area = 0;
    for (size_t x = 0; x < width; x++) {
      area += row[x];
      row[x] = area * UINT8_MAX;
    }
  }
  return pixels;
}

double worst_pixel_error(const rcv_bitmap *bitmap, const double *exact) {
  double worst = 0;
  for (size_t y = 0; y < bitmap->height; y++)
    for (size_t x = 0; x < bitmap->width; x++) {
      const double error = fabs(bitmap->pixels[y * bitmap->stride + x] - *exact++);
      worst = error > worst ? error : worst;
    }
  return worst;
}
