/* Paints are drawn in floats, a tile at a time, so that memory follows the depth of the tree and
 * not the size of the picture. A clip is a mask that its descendants paint through; only a
 * composite needs layers of its own. */
#include "color/paint_raster.h"

#include <string.h>

#include "outline/affine.h"
#include "raster/rasterizer.h"

enum { TILE_SIDE = 384, BLOCK_SIZE = sizeof(rcv_pixel) * TILE_SIDE * TILE_SIDE };

/* Rough costs, beside that of a pixel of one colour. */
enum { SHADED_PIXEL_WORK = 8, SEGMENT_WORK = 64 };

/* Pixels of the tile; `right` and `bottom` are outside. */
typedef struct tile_area {
  size_t left, top, right, bottom;
} tile_area;

/* Both arrays span the tile, and hold values only within `area`. */
typedef struct paint_target {
  rcv_pixel *layer;
  const uint8_t *mask; /* NULL covers all */
  tile_area area;
} paint_target;

typedef struct tile_job {
  rcv_paint_rasterizer *rasterizer;
  const rcv_painting *painting;
  rcv_transform to_tile, to_glyph;
  uint32_t width, height;
  rcv_error *error;
} tile_job;

static rcv_status draw(const tile_job *job, const rcv_paint *paint, paint_target target);

void rcv_paint_rasterizer_free(rcv_paint_rasterizer *rasterizer) {
  rcv_rasterizer_destroy(rasterizer->outlines);
  for (size_t i = 0; i < rasterizer->blocks.count; i++) free(rasterizer->blocks.items[i]);
  free(rasterizer->blocks.items);
}

/* NULL when memory runs out. `draw` takes back all the blocks that a paint used. */
static void *take_block(rcv_paint_rasterizer *rasterizer) {
  if (rasterizer->blocks_in_use == rasterizer->blocks.count) {
    void *block = malloc(BLOCK_SIZE);
    if (!block || !RCV_PUSH(rasterizer->blocks, block)) {
      free(block);
      return NULL;
    }
  }
  return rasterizer->blocks.items[rasterizer->blocks_in_use++];
}

/* `box` is in the tile's pixels. */
static tile_area narrowed(tile_area area, rcv_box box) {
  const rcv_box whole = {{floor(box.min.x), floor(box.min.y)}, {ceil(box.max.x), ceil(box.max.y)}};
  box = rcv_box_intersection(whole, (rcv_box){{(double)area.left, (double)area.top},
                                              {(double)area.right, (double)area.bottom}});
  if (rcv_box_is_empty(box)) return (tile_area){0};
  return (tile_area){(size_t)box.min.x, (size_t)box.min.y, (size_t)box.max.x, (size_t)box.max.y};
}

static inline bool is_hidden(const paint_target *target, size_t at) {
  return target->mask && target->mask[at] == 0;
}

static inline void put(const paint_target *target, size_t at, rcv_pixel pixel) {
  const float share = target->mask ? (float)target->mask[at] * (1.0F / UINT8_MAX) : 1;
  target->layer[at] = rcv_pixel_sum(pixel, share, target->layer[at], 1 - pixel.alpha * share);
}

static inline rcv_pixel premultiplied(rcv_color color) {
  const float alpha = (float)color.alpha * (1.0F / UINT8_MAX), unit = alpha * (1.0F / UINT8_MAX);
  return (rcv_pixel){{(float)color.red * unit, (float)color.green * unit, (float)color.blue * unit},
                     alpha};
}

static void draw_solid(const tile_job *job, rcv_color color, paint_target target) {
  const rcv_pixel pixel = premultiplied(color);
  for (size_t y = target.area.top; y < target.area.bottom; y++)
    for (size_t x = target.area.left; x < target.area.right; x++)
      if (!is_hidden(&target, y * job->width + x)) put(&target, y * job->width + x, pixel);
}

static rcv_point pixel_center(const rcv_transform *map, size_t x, size_t y) {
  return rcv_transform_point(map, (rcv_point){(double)x + 0.5, (double)y + 0.5});
}

static void draw_gradient(const tile_job *job, const rcv_gradient *gradient, paint_target target) {
  const rcv_transform from_glyph = rcv_transform_invert(&gradient->transform);
  const rcv_transform from_tile = rcv_transform_compose(&from_glyph, &job->to_glyph);
  const rcv_color_stop *stops = job->painting->stops.items + gradient->first_stop;
  for (size_t y = target.area.top; y < target.area.bottom; y++)
    for (size_t x = target.area.left; x < target.area.right; x++) {
      if (is_hidden(&target, y * job->width + x)) continue;
      const double t = rcv_gradient_position(gradient, pixel_center(&from_tile, x, y));
      put(&target, y * job->width + x, rcv_gradient_color(gradient, stops, t));
    }
}

/* The stretch of an image's rows or columns that one pixel averages, and the share of that pixel
 * which the image covers. It is at least one wide, which makes enlarging bilinear. */
typedef struct footprint {
  double from, to, cover;
} footprint;

static footprint find_footprint(double center, double width, double length) {
  const double reach = rcv_max(width, 1) / 2;
  const double inside = rcv_min(center + width / 2, length) - rcv_max(center - width / 2, 0);
  return (footprint){rcv_max(center - reach, 0), rcv_min(center + reach, length), inside / width};
}

static double weight_of(footprint span, size_t index) {
  const double overlap = rcv_min(span.to, (double)index + 1) - rcv_max(span.from, (double)index);
  return overlap * span.cover / (span.to - span.from);
}

static rcv_pixel average(const rcv_rgba_image *image, footprint across, footprint down) {
  rcv_pixel sum = {{0}, 0};
  if (!(across.cover > 0 && down.cover > 0)) return sum;
  for (size_t y = (size_t)down.from; (double)y < down.to; y++) {
    const double row_weight = weight_of(down, y);
    for (size_t x = (size_t)across.from; (double)x < across.to; x++)
      sum = rcv_pixel_sum(sum, 1, premultiplied(image->pixels.items[y * image->width + x]),
                          (float)(row_weight * weight_of(across, x)));
  }
  return sum;
}

static void draw_image(const tile_job *job, rcv_box box, paint_target target) {
  const rcv_rgba_image *image = &job->painting->image;
  const rcv_point scale = {image->width / (box.max.x - box.min.x),
                           image->height / (box.max.y - box.min.y)};
  const rcv_transform from_glyph = {
      .xx = scale.x, .yy = -scale.y, .shift = {-box.min.x * scale.x, box.max.y * scale.y}};
  const rcv_transform map = rcv_transform_compose(&from_glyph, &job->to_glyph);
  for (size_t y = target.area.top; y < target.area.bottom; y++)
    for (size_t x = target.area.left; x < target.area.right; x++) {
      const rcv_point center = pixel_center(&map, x, y);
      put(&target, y * job->width + x,
          average(image, find_footprint(center.x, fabs(map.xx) + fabs(map.xy), image->width),
                  find_footprint(center.y, fabs(map.yx) + fabs(map.yy), image->height)));
    }
}

static rcv_status draw_clip(const tile_job *job, const rcv_paint *paint, paint_target target) {
  rcv_mask shape;
  RCV_TRY(rcv_rasterize_mask(job->rasterizer->outlines,
                             &job->painting->outlines.items[paint->outline], &job->to_tile,
                             job->width, job->height, &shape, job->error));
  uint8_t *mask = take_block(job->rasterizer);
  if (!mask) return RCV_FAIL_MEMORY(job->error);
  const rcv_point corner = {(double)shape.left, (double)shape.top};
  const rcv_point size = {(double)shape.width, (double)shape.height};
  const tile_area area = narrowed(target.area, (rcv_box){corner, rcv_add(corner, size)});
  for (size_t y = area.top; y < area.bottom; y++) {
    const size_t start = y * job->width + area.left, count = area.right - area.left;
    memcpy(mask + start, shape.coverage + (y - shape.top) * shape.width + (area.left - shape.left),
           count);
    for (size_t at = start; target.mask && at < start + count; at++)
      mask[at] = (uint8_t)((mask[at] * target.mask[at] + UINT8_MAX / 2) / UINT8_MAX);
  }
  return draw(job, paint + 1, (paint_target){target.layer, mask, area});
}

static rcv_status draw_alone(const tile_job *job, const rcv_paint *paint, tile_area area,
                             rcv_pixel **layer) {
  *layer = take_block(job->rasterizer);
  if (!*layer) return RCV_FAIL_MEMORY(job->error);
  for (size_t y = area.top; y < area.bottom; y++)
    memset(*layer + y * job->width + area.left, 0, (area.right - area.left) * sizeof **layer);
  return draw(job, paint, (paint_target){*layer, NULL, area});
}

static rcv_status draw_composite(const tile_job *job, const rcv_paint *paint, paint_target target) {
  rcv_pixel *backdrop, *source;
  RCV_TRY(draw_alone(job, paint + 1, target.area, &backdrop));
  RCV_TRY(draw_alone(job, rcv_paint_after(paint + 1), target.area, &source));
  for (size_t y = target.area.top; y < target.area.bottom; y++)
    for (size_t at = y * job->width + target.area.left; at < y * job->width + target.area.right;
         at++)
      put(&target, at, rcv_composite(paint->mode, source[at], backdrop[at]));
  return RCV_OK;
}

static rcv_status draw(const tile_job *job, const rcv_paint *paint, paint_target target) {
  if (rcv_box_is_empty(paint->box)) return RCV_OK;
  if (isfinite(paint->box.max.x))
    target.area = narrowed(target.area, rcv_transform_box(&job->to_tile, paint->box));
  if (target.area.left == target.area.right) return RCV_OK;
  const size_t blocks_in_use = job->rasterizer->blocks_in_use;
  switch (paint->kind) {
  case RCV_PAINT_LAYERS:
    for (const rcv_paint *child = paint + 1; child < rcv_paint_after(paint); child += child->size)
      RCV_TRY(draw(job, child, target));
    break;
  case RCV_PAINT_CLIP: RCV_TRY(draw_clip(job, paint, target)); break;
  case RCV_PAINT_COMPOSITE: RCV_TRY(draw_composite(job, paint, target)); break;
  case RCV_PAINT_SOLID: draw_solid(job, paint->color, target); break;
  case RCV_PAINT_GRADIENT: draw_gradient(job, &paint->gradient, target); break;
  case RCV_PAINT_IMAGE: draw_image(job, paint->box, target); break;
  }
  job->rasterizer->blocks_in_use = blocks_in_use;
  return RCV_OK;
}

static inline uint8_t to_byte(float value) {
  if (value >= 1) return UINT8_MAX;
  return (uint8_t)(value > 0 ? value * UINT8_MAX + 0.5F : 0);
}

static inline rcv_color to_color(rcv_pixel pixel) {
  const uint8_t alpha = to_byte(pixel.alpha);
  if (alpha == 0) return (rcv_color){0};
  const float unit = 1 / pixel.alpha;
  return (rcv_color){to_byte(pixel.rgb[0] * unit), to_byte(pixel.rgb[1] * unit),
                     to_byte(pixel.rgb[2] * unit), alpha};
}

static rcv_status draw_tile(tile_job job, const rcv_paint *paint, uint32_t left, uint32_t top,
                            rcv_rgba_image *image) {
  job.width = image->width - left < TILE_SIDE ? image->width - left : TILE_SIDE;
  job.height = image->height - top < TILE_SIDE ? image->height - top : TILE_SIDE;
  job.to_tile.shift = rcv_sub(job.to_tile.shift, (rcv_point){left, top});
  job.to_glyph = rcv_transform_invert(&job.to_tile);
  job.rasterizer->blocks_in_use = 0;
  rcv_pixel *layer;
  RCV_TRY(draw_alone(&job, paint, (tile_area){0, 0, job.width, job.height}, &layer));
  for (size_t y = 0; y < job.height; y++)
    for (size_t x = 0; x < job.width; x++)
      image->pixels.items[(top + y) * image->width + left + x] = to_color(layer[y * job.width + x]);
  return RCV_OK;
}

rcv_status rcv_rasterize_paint(rcv_paint_rasterizer *rasterizer, const rcv_painting *painting,
                               const rcv_paint *paint, const rcv_transform *transform,
                               rcv_rgba_image *image, rcv_error *error) {
  if (!rasterizer->outlines) rasterizer->outlines = rcv_rasterizer_create();
  if (!rasterizer->outlines) return RCV_FAIL_MEMORY(error);
  const tile_job job = {
      .rasterizer = rasterizer, .painting = painting, .to_tile = *transform, .error = error};
  for (uint32_t top = 0; top < image->height; top += TILE_SIDE)
    for (uint32_t left = 0; left < image->width; left += TILE_SIDE)
      RCV_TRY(draw_tile(job, paint, left, top, image));
  return RCV_OK;
}

double rcv_paint_work(const rcv_painting *painting, const rcv_paint *paint,
                      const rcv_transform *transform, rcv_box box) {
  box = rcv_box_intersection(box, paint->box);
  if (rcv_box_is_empty(box)) return 1;
  const rcv_box pixels = rcv_transform_box(transform, box);
  const rcv_point size = rcv_add(rcv_sub(pixels.max, pixels.min), (rcv_point){1, 1});
  const double tiles = ceil(size.x / TILE_SIDE) * ceil(size.y / TILE_SIDE);
  double work = size.x * size.y * SHADED_PIXEL_WORK;
  if (paint->kind == RCV_PAINT_SOLID) work = size.x * size.y;
  if (paint->kind == RCV_PAINT_LAYERS) work = tiles * paint->size;
  if (paint->kind == RCV_PAINT_IMAGE) work += (double)painting->image.pixels.count;
  if (paint->kind == RCV_PAINT_CLIP)
    work = tiles * SEGMENT_WORK * (double)painting->outlines.items[paint->outline].segments.count;
  for (const rcv_paint *child = paint + 1; child < rcv_paint_after(paint); child += child->size)
    work += rcv_paint_work(painting, child, transform, box);
  return work;
}
