#include "scene/letter_cache.h"

#include "outline/affine.h"

#define LARGEST_SIZE 16.0    /* pixels to the em; larger letters are few */
#define LARGEST_STAMP 2048.0 /* pixels a side */
#define FARTHEST_PLACE 1e6   /* pixels; beyond any canvas, and well within 32 bits */

/* Letters start on quarters of a pixel. Each has one slot, from which another may evict it. */
enum { PHASES = 4, SLOT_COUNT = 2048, STAMP_SLOT_COUNT = 64, SIZE_SPREAD = 1237 };

typedef struct rcv_cached_letter {
  rcv_bitmap bitmap; /* no pixels in an empty slot */
  int32_t left, top; /* from the origin's pixel */
  uint32_t key;      /* glyph and phase */
  double size;
} rcv_cached_letter;

void rcv_letter_cache_free(rcv_letter_cache *cache) {
  for (size_t i = 0; cache->slots && i < SLOT_COUNT; i++) free(cache->slots[i].bitmap.pixels);
  free(cache->slots);
  rcv_rasterizer_destroy(cache->rasterizer);
  *cache = (rcv_letter_cache){0};
}

static rcv_status fill_slot(rcv_letter_cache *cache, rcv_cached_letter *slot,
                            const rcv_outline *outline, uint32_t key, double size,
                            rcv_error *error) {
  const rcv_box ink = rcv_outline_bounds(outline);
  const double shift = (double)(key % PHASES) / PHASES;
  const double left = floor(ink.min.x * size + shift), top = floor(-ink.max.y * size);
  const uint32_t width = (uint32_t)(ink.max.x * size + shift - left) + 1;
  const uint32_t height = (uint32_t)(-ink.min.y * size - top) + 1;
  const rcv_bitmap bitmap = {malloc((size_t)width * height), width, height, width};
  if (!bitmap.pixels) return RCV_FAIL_MEMORY(error);
  free(slot->bitmap.pixels);
  *slot = (rcv_cached_letter){bitmap, (int32_t)left, (int32_t)top, key, size};
  return rcv_rasterize(cache->rasterizer, outline, size, (rcv_point){shift - left, -top}, &bitmap,
                       error);
}

static rcv_status paint_copy(rcv_letter_cache *cache, uint32_t slot_count, rcv_canvas *canvas,
                             const rcv_outline *outline, uint32_t id, const rcv_transform *place,
                             rcv_color color, rcv_error *error) {
  if (!cache->slots) cache->slots = calloc(SLOT_COUNT, sizeof *cache->slots);
  if (!cache->rasterizer) cache->rasterizer = rcv_rasterizer_create();
  if (!cache->slots || !cache->rasterizer) return RCV_FAIL_MEMORY(error);

  const double size = place->xx;
  const double x = rcv_round(place->shift.x * PHASES) / PHASES, column = floor(x);
  const uint32_t key = id * PHASES + (uint32_t)((x - column) * PHASES);
  rcv_cached_letter *slot = &cache->slots[(key + (uint64_t)(size * SIZE_SPREAD)) % slot_count];
  if (!slot->bitmap.pixels || slot->key != key || slot->size != size)
    RCV_TRY(fill_slot(cache, slot, outline, key, size, error));
  rcv_canvas_paint_mask(canvas, &slot->bitmap, (int32_t)column + slot->left,
                        (int32_t)rcv_round(place->shift.y) + slot->top, color);
  return RCV_OK;
}

static bool is_near(rcv_point p) { return fabs(p.x) + fabs(p.y) < FARTHEST_PLACE; }

rcv_status rcv_paint_letter(rcv_letter_cache *cache, rcv_canvas *canvas,
                            const rcv_label_letter *letter, rcv_point origin, double size,
                            rcv_color color, rcv_error *error) {
  const rcv_transform place = {.xx = size, .yy = -size, .shift = origin};
  if (!(size > 0 && size <= LARGEST_SIZE && is_near(origin)))
    return rcv_canvas_fill(canvas, letter->outline, &place, color, error);
  return paint_copy(cache, SLOT_COUNT, canvas, letter->outline, letter->glyph, &place, color,
                    error);
}

rcv_status rcv_paint_stamp(rcv_letter_cache *cache, rcv_canvas *canvas, const rcv_outline *outline,
                           uint32_t id, const rcv_transform *transform, rcv_color color,
                           rcv_error *error) {
  const rcv_box ink = rcv_transform_box(transform, rcv_outline_bounds(outline));
  const rcv_point size = rcv_sub(ink.max, ink.min);
  if (transform->xx != -transform->yy ||
      !(rcv_max(size.x, size.y) <= LARGEST_STAMP && is_near(ink.min) && is_near(transform->shift)))
    return rcv_canvas_fill(canvas, outline, transform, color, error);
  return paint_copy(cache, STAMP_SLOT_COUNT, canvas, outline, id, transform, color, error);
}
