/* Outline to coverage, in four steps:
 *
 * 1. flatten.c cuts the curves into chords of at most a pixel;
 * 2. silhouette.c drops the parts that are buried in the fill;
 * 3. each chord adds the signed area under it to a dense buffer of 16-bit cells;
 * 4. the cells are summed down each column, which takes no shuffling between vector lanes.
 *
 * Areas are exact for the chords, to 1/16384 of a pixel each, and rounding never carries down a
 * column. What error there is comes from flattening. */
#include "raster/rasterizer.h"

#include <string.h>

#include "raster/flatten.h"
#include "raster/silhouette.h"

struct rcv_rasterizer {
  rcv_raster_kernels kernels;
  rcv_polyline line;
  RCV_ARRAY(int32_t) turns;
  RCV_ARRAY(rcv_chord_chain) chains;
  rcv_silhouette_finder finder;
  RCV_ARRAY(uint16_t) cells;
  RCV_ARRAY(uint8_t) coverage;
};

/* Whole pixels in the polyline's frame; `right` and `bottom` are outside. */
typedef struct pixel_box {
  int32_t left, top, right, bottom;
} pixel_box;

rcv_raster_unit rcv_best_raster_unit(void) {
#if RCV_HAVE_AVX2
  if (rcv_best_vector_unit() == RCV_VECTOR_AVX2)
    return rcv_raster_has_avx512() ? RCV_RASTER_AVX512 : RCV_RASTER_AVX2;
#endif
  return RCV_RASTER_PORTABLE;
}

rcv_rasterizer *rcv_rasterizer_create_for(rcv_raster_unit unit) {
  rcv_rasterizer *rasterizer = calloc(1, sizeof *rasterizer);
  if (!rasterizer) return NULL;
  rasterizer->kernels = rcv_raster_portable;
#if RCV_HAVE_AVX2
  const rcv_raster_unit best = rcv_best_raster_unit(), chosen = unit < best ? unit : best;
  if (chosen >= RCV_RASTER_AVX2) rasterizer->kernels = rcv_raster_avx2;
  if (chosen >= RCV_RASTER_AVX512) rcv_raster_use_avx512(&rasterizer->kernels);
#else
  (void)unit;
#endif
  return rasterizer;
}

rcv_rasterizer *rcv_rasterizer_create(void) { return rcv_rasterizer_create_for(RCV_RASTER_AVX512); }

void rcv_rasterizer_destroy(rcv_rasterizer *rasterizer) {
  if (!rasterizer) return;
  rcv_polyline_free(&rasterizer->line);
  free(rasterizer->turns.items);
  free(rasterizer->chains.items);
  rcv_silhouette_finder_free(&rasterizer->finder);
  free(rasterizer->cells.items);
  free(rasterizer->coverage.items);
  free(rasterizer);
}

static bool find_chains(rcv_rasterizer *r, pixel_box *box) {
  const size_t room = r->line.count + RCV_CHORD_LANES;
  if (!RCV_RESERVE(r->turns, 2 * room)) return false;
  int32_t *starts = r->turns.items, *ends = starts + room;
  const size_t count = r->kernels.find_chains(&r->line, starts, ends);
  if (!RCV_RESERVE(r->chains, count)) return false;
  const rcv_fixed_box all =
      r->kernels.measure_chains(&r->line, starts, ends, count, r->chains.items);
  r->chains.count = count;
  *box = (pixel_box){all.left >> RCV_PIXEL_BITS, all.top >> RCV_PIXEL_BITS,
                     (all.right >> RCV_PIXEL_BITS) + 1, (all.bottom >> RCV_PIXEL_BITS) + 1};
  return true;
}

/* `box` holds the whole boundary, and `shown` is the part of it that the bitmap has. */
static rcv_status cover(rcv_rasterizer *r, const rcv_polyline *boundary, pixel_box box,
                        pixel_box shown, rcv_mask *mask, rcv_error *error) {
  /* A chord also writes to the next column and the next two rows. */
  const size_t stride = (size_t)(box.right - box.left) + 1;
  const size_t cell_count = stride * ((size_t)(box.bottom - box.top) + 2);
  if (cell_count > RCV_MAX_CELLS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a shape spans over %d pixels; draw it smaller",
                    RCV_MAX_CELLS);
  const size_t width = (size_t)(shown.right - shown.left);
  const size_t height = (size_t)(shown.bottom - shown.top);
  const size_t sums_start = cell_count + RCV_ROW_SLACK, total = sums_start + width + RCV_ROW_SLACK;
  if (!RCV_RESERVE(r->cells, total) || !RCV_RESERVE(r->coverage, width * height + RCV_ROW_SLACK))
    return RCV_FAIL_MEMORY(error);
  memset(r->cells.items, 0, total * sizeof *r->cells.items);
  r->kernels.accumulate(boundary, &(rcv_cells){r->cells.items, box.left, box.top, (int32_t)stride});

  const uint16_t *row = r->cells.items + (shown.left - box.left);
  uint16_t *sums = r->cells.items + sums_start;
  for (int32_t y = box.top; y < shown.top; y++, row += stride)
    r->kernels.sum_rows(row, stride, width, 1, sums, r->coverage.items);
  r->kernels.sum_rows(row, stride, width, height, sums, r->coverage.items);
  *mask = (rcv_mask){r->coverage.items, (size_t)(shown.left - RCV_GUARD),
                     (size_t)(shown.top - RCV_GUARD), width, height};
  return RCV_OK;
}

rcv_status rcv_rasterize_mask(rcv_rasterizer *rasterizer, const rcv_outline *outline,
                              const rcv_transform *transform, uint32_t width, uint32_t height,
                              rcv_mask *mask, rcv_error *error) {
  rcv_rasterizer *const r = rasterizer;
  *mask = (rcv_mask){0};
  if (width > RCV_MAX_BITMAP_SIDE || height > RCV_MAX_BITMAP_SIDE)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a bitmap of %u x %u pixels has a side over %d", width,
                    height, RCV_MAX_BITMAP_SIDE);
  RCV_TRY(rcv_flatten(&r->kernels, outline, transform, width, height, &r->line, error));
  pixel_box box;
  if (!find_chains(r, &box)) return RCV_FAIL_MEMORY(error);
  if (r->chains.count == 0) return RCV_OK;
  const pixel_box shown = {rcv_max_int(box.left, RCV_GUARD), rcv_max_int(box.top, RCV_GUARD),
                           rcv_min_int(box.right, RCV_GUARD + (int32_t)width),
                           rcv_min_int(box.bottom, RCV_GUARD + (int32_t)height)};
  if (shown.left >= shown.right || shown.top >= shown.bottom) return RCV_OK;
  const rcv_polyline *boundary = &r->line;
  if (!r->kernels.is_simple(&r->line, r->chains.items, r->chains.count))
    RCV_TRY(rcv_find_silhouette(&r->finder, &r->line, r->chains.items, r->chains.count, &boundary,
                                error));
  return cover(r, boundary, box, shown, mask, error);
}

static void copy_mask(const rcv_mask *mask, const rcv_bitmap *bitmap) {
  const size_t width = bitmap->width, height = bitmap->height, stride = bitmap->stride;
  if (mask->width == stride && mask->height == height) {
    memcpy(bitmap->pixels, mask->coverage, stride * height);
    return;
  }
  if (stride == width)
    memset(bitmap->pixels, 0, stride * height);
  else
    for (size_t y = 0; y < height; y++) memset(bitmap->pixels + y * stride, 0, width);
  for (size_t y = 0; y < mask->height; y++)
    memcpy(bitmap->pixels + (mask->top + y) * stride + mask->left, mask->coverage + y * mask->width,
           mask->width);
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
  RCV_TRY(rcv_rasterize_mask(rasterizer, outline, &transform, bitmap->width, bitmap->height, &mask,
                             error));
  copy_mask(&mask, bitmap);
  return RCV_OK;
}
