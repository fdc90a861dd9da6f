/* Outline to coverage, in four steps:
 *
 * 1. flatten.c cuts the curves into chords of at most a pixel;
 * 2. windings.c cancels the parts that are buried in the fill, or else silhouette.c drops them;
 * 3. each chord adds the signed area under it to a dense buffer of 16-bit cells;
 * 4. the cells are summed down each column, which takes no shuffling between vector lanes.
 *
 * Areas are exact for the chords, to 1/16384 of a pixel each, and rounding never carries down a
 * column. What error there is comes from flattening. */
#include "raster/rasterizer.h"

#include <string.h>

#include "raster/flatten.h"
#include "raster/silhouette.h"
#include "raster/windings.h"

struct rcv_rasterizer {
  rcv_flattener flattener;
  rcv_silhouette_finder finder;
  RCV_ARRAY(uint16_t) cells;
  RCV_ARRAY(uint8_t) coverage;
  void *block; /* holds this struct, aligned */
};

rcv_rasterizer *rcv_rasterizer_create_for(rcv_vector_unit unit) {
  enum { ALIGNMENT = _Alignof(rcv_rasterizer) };
  char *block = calloc(1, sizeof(rcv_rasterizer) + ALIGNMENT);
  if (!block) return NULL;
  rcv_rasterizer *rasterizer = (void *)(block + -(uintptr_t)block % ALIGNMENT);
  rasterizer->block = block;
  rasterizer->flattener.kernels = &rcv_raster_portable;
#if RCV_HAVE_AVX2
  if (unit == RCV_VECTOR_AVX2) rasterizer->flattener.kernels = &rcv_raster_avx2;
#else
  (void)unit;
#endif
  return rasterizer;
}

rcv_rasterizer *rcv_rasterizer_create(void) {
  return rcv_rasterizer_create_for(rcv_best_vector_unit());
}

void rcv_rasterizer_destroy(rcv_rasterizer *rasterizer) {
  if (!rasterizer) return;
  rcv_polyline_free(&rasterizer->flattener.line);
  rcv_silhouette_finder_free(&rasterizer->finder);
  free(rasterizer->cells.items);
  free(rasterizer->coverage.items);
  free(rasterizer->block);
}

/* Gives chords whose signed area is the coverage. */
static rcv_status find_boundary(rcv_rasterizer *r, const rcv_polyline **boundary,
                                rcv_error *error) {
  rcv_flattener *f = &r->flattener;
  bool is_done = false;
  *boundary = &f->line;
  if (f->batch_count == 1)
    RCV_TRY(rcv_cancel_buried_chords(f->kernels, &f->batch, &f->line, &is_done, error));
  return is_done ? RCV_OK : rcv_find_silhouette(&r->finder, &f->line, boundary, error);
}

/* Fills the cells, and sums those above the part of the box that is `shown`. `rows` is left ready
 * to sum that part into the rasterizer's own memory. */
static rcv_status fill_cells(rcv_rasterizer *r, rcv_pixel_box shown, rcv_row_sums *rows,
                             rcv_error *error) {
  const rcv_raster_kernels *kernels = r->flattener.kernels;
  const rcv_pixel_box box = r->flattener.box;
  /* A chord also writes to the column and the row before the box, and to one and two after it. */
  const int32_t left = box.left - 1, top = box.top - 1;
  const size_t stride = (size_t)(box.right - left) + 1;
  const size_t cell_count = stride * ((size_t)(box.bottom - top) + 2);
  if (cell_count > RCV_MAX_CELLS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a shape spans over %d pixels; draw it smaller",
                    RCV_MAX_CELLS);
  const size_t width = (size_t)(shown.right - shown.left);
  const size_t height = (size_t)(shown.bottom - shown.top);
  const size_t total = cell_count + width + RCV_ROW_SLACK;
  if (!RCV_RESERVE(r->cells, total) || !RCV_RESERVE(r->coverage, width * height + RCV_ROW_SLACK))
    return RCV_FAIL_MEMORY(error);
  memset(r->cells.items, 0, total * sizeof *r->cells.items);
  const rcv_polyline *boundary;
  RCV_TRY(find_boundary(r, &boundary, error));
  kernels->accumulate(boundary,
                      &(rcv_cells){r->cells.items, left, top, (int32_t)stride, cell_count});

  /* The row before the box gets only zeros. */
  *rows = (rcv_row_sums){.cells = r->cells.items + stride + (shown.left - left),
                         .sums = r->cells.items + cell_count,
                         .coverage = r->coverage.items,
                         .cell_stride = stride,
                         .width = width,
                         .height = (size_t)(shown.top - box.top)};
  if (rows->height > 0) kernels->sum_rows(rows);
  rows->cells += rows->height * stride;
  rows->coverage_stride = width;
  rows->height = height;
  return RCV_OK;
}

/* Does all but the last step. The mask gets its place and size, and is empty if nothing shows. */
static rcv_status prepare_rows(rcv_rasterizer *r, const rcv_outline *outline,
                               const rcv_transform *transform, uint32_t width, uint32_t height,
                               rcv_mask *mask, rcv_row_sums *rows, rcv_error *error) {
  *mask = (rcv_mask){0};
  if (width > RCV_MAX_BITMAP_SIDE || height > RCV_MAX_BITMAP_SIDE)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a bitmap of %u x %u pixels has a side over %d", width,
                    height, RCV_MAX_BITMAP_SIDE);
  RCV_TRY(rcv_flatten(&r->flattener, outline, transform, width, height, error));
  const rcv_pixel_box box = r->flattener.box;
  const rcv_pixel_box shown = {rcv_max_int(box.left, RCV_GUARD), rcv_max_int(box.top, RCV_GUARD),
                               rcv_min_int(box.right, RCV_GUARD + (int32_t)width),
                               rcv_min_int(box.bottom, RCV_GUARD + (int32_t)height)};
  if (shown.left >= shown.right || shown.top >= shown.bottom) return RCV_OK;
  RCV_TRY(fill_cells(r, shown, rows, error));
  *mask = (rcv_mask){rows->coverage, (size_t)(shown.left - RCV_GUARD),
                     (size_t)(shown.top - RCV_GUARD), rows->width, rows->height};
  return RCV_OK;
}

rcv_status rcv_rasterize_mask(rcv_rasterizer *rasterizer, const rcv_outline *outline,
                              const rcv_transform *transform, uint32_t width, uint32_t height,
                              rcv_mask *mask, rcv_error *error) {
  rcv_row_sums rows;
  RCV_TRY(prepare_rows(rasterizer, outline, transform, width, height, mask, &rows, error));
  if (mask->coverage) rasterizer->flattener.kernels->sum_rows(&rows);
  return RCV_OK;
}

static void clear_bitmap(const rcv_bitmap *bitmap) {
  const size_t width = bitmap->width, height = bitmap->height, stride = bitmap->stride;
  if (stride == width)
    memset(bitmap->pixels, 0, stride * height);
  else
    for (size_t y = 0; y < height; y++) memset(bitmap->pixels + y * stride, 0, width);
}

/* Rows that are narrower than a vector pass through the rasterizer's memory. */
static void sum_into_bitmap(const rcv_raster_kernels *kernels, rcv_row_sums *rows,
                            const rcv_mask *mask, const rcv_bitmap *bitmap) {
  const size_t stride = bitmap->stride;
  uint8_t *corner = bitmap->pixels + mask->top * stride + mask->left;
  if (mask->width >= RCV_ROW_SLACK) {
    rows->coverage = corner;
    rows->coverage_stride = stride;
    kernels->sum_rows(rows);
    return;
  }
  kernels->sum_rows(rows);
  if (mask->width == stride)
    memcpy(corner, mask->coverage, stride * mask->height);
  else
    for (size_t y = 0; y < mask->height; y++)
      memcpy(corner + y * stride, mask->coverage + y * mask->width, mask->width);
}

rcv_status rcv_rasterize(rcv_rasterizer *rasterizer, const rcv_outline *outline, double scale,
                         rcv_point origin, const rcv_bitmap *bitmap, rcv_error *error) {
  RCV_TRY(rcv_outline_check_finished(outline, error));
  if (!isfinite(scale) || !isfinite(origin.x) || !isfinite(origin.y))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the scale and the origin must be finite");
  if (bitmap->width == 0 || bitmap->height == 0) return RCV_OK;
  RCV_TRY(rcv_bitmap_check(bitmap, error));
  const rcv_transform transform = {.xx = scale, .yy = -scale, .shift = origin};
  rcv_mask mask;
  rcv_row_sums rows;
  RCV_TRY(prepare_rows(rasterizer, outline, &transform, bitmap->width, bitmap->height, &mask, &rows,
                       error));
  if (mask.width < bitmap->width || mask.height < bitmap->height) clear_bitmap(bitmap);
  if (mask.coverage) sum_into_bitmap(rasterizer->flattener.kernels, &rows, &mask, bitmap);
  return RCV_OK;
}
