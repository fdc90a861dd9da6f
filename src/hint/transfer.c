/* A hint mask applies to points, so each written point takes the mask of its source point. */
#include "hint/transfer.h"

#include <string.h>

#include "refit/refit.h"

/* How far a written point may lie from its source point, in font units along each axis. Rounding
 * moves a point by half of this, and the refit may choose the grid point on its other side. */
static const double rounding_reach = 1;

/* A search for a point passes this many segments at most, either way, so that the work is linear.
 */
enum { MAX_SEARCH_STEPS = 256 };

void rcv_hint_transfer_free(rcv_hint_transfer *transfer) {
  free(transfer->origins.items);
  free(transfer->mask_indexes.items);
  free(transfer->masks.items);
  free(transfer->flexes.items);
}

static double gap(rcv_point a, rcv_point b) { return rcv_max(fabs(a.x - b.x), fabs(a.y - b.y)); }

/* The segment of `contour` that ends at `point`, sought outward from `guess`; SIZE_MAX if none. */
static size_t find_end(const rcv_outline *source, rcv_contour contour, size_t guess,
                       rcv_point point) {
  size_t best = SIZE_MAX;
  double best_gap = rounding_reach;
  for (size_t step = 0; step <= contour.count / 2 && step <= MAX_SEARCH_STEPS; step++)
    for (int side = 0; side < 2; side++) {
      const size_t offset = guess - contour.first + (side ? contour.count - step : step);
      const size_t index = contour.first + offset % contour.count;
      const double own = gap(rcv_segment_end(&source->segments.items[index]), point);
      if (own <= rounding_reach / 2 && own < best_gap) return index;
      if (own < best_gap) best = index, best_gap = own;
    }
  return best;
}

static bool match_contour(rcv_hint_transfer *transfer, const rcv_outline *source, rcv_contour from,
                          const rcv_outline *written, rcv_contour to) {
  size_t guess = from.first;
  for (size_t i = to.first; i < to.first + to.count; i++) {
    const size_t origin =
        find_end(source, from, guess, rcv_segment_end(&written->segments.items[i]));
    if (origin == SIZE_MAX) return false;
    transfer->origins.items[i] = origin;
    guess = origin + 1;
  }
  return true;
}

/* Contours keep their order, but those without area may have gone. */
static bool match_points(rcv_hint_transfer *transfer, const rcv_outline *source,
                         const rcv_outline *written) {
  size_t matched = 0;
  for (size_t c = 0; c < source->contours.count && matched < written->contours.count; c++)
    matched += match_contour(transfer, source, source->contours.items[c], written,
                             written->contours.items[matched]);
  return matched == written->contours.count;
}

/* Whether the written points were put on the grid, so that the stems' edges must follow them. */
static bool is_rounded(const rcv_hint_transfer *transfer, const rcv_outline *source,
                       const rcv_outline *written) {
  size_t whole_count = 0;
  for (size_t i = 0; i < written->segments.count; i++) {
    const rcv_point end = rcv_segment_end(&written->segments.items[i]);
    const rcv_segment *origin = &source->segments.items[transfer->origins.items[i]];
    if (!rcv_same_point(end, rcv_round_point(end))) return false;
    whole_count += rcv_same_point(end, rcv_segment_end(origin));
  }
  return whole_count < written->segments.count;
}

static double place_edge(double edge, double scale, double shift, double grid) {
  return rcv_round((edge * scale + shift) / grid) * grid;
}

/* A ghost stem has one real edge. Its width only marks it as a ghost, and is not scaled. */
static rcv_stem place_stem(rcv_stem stem, double scale, double shift, double grid) {
  const double start = place_edge(stem.edge, scale, shift, grid);
  const double end = place_edge(stem.edge + stem.width, scale, shift, grid);
  if (stem.width == -RCV_TOP_GHOST_WIDTH) return (rcv_stem){start, stem.width};
  if (stem.width == -RCV_BOTTOM_GHOST_WIDTH) return (rcv_stem){end - stem.width, stem.width};
  return (rcv_stem){start, end - start};
}

/* Returns false if the formats cannot hold a stem. */
static bool place_stems(rcv_glyph_hints *hints, const rcv_transform *matrix, double grid) {
  for (size_t i = 0; i < hints->horizontal_count + hints->vertical_count; i++) {
    rcv_stem *stem = &hints->stems[i];
    *stem = i < hints->horizontal_count ? place_stem(*stem, matrix->yy, matrix->shift.y, grid)
                                        : place_stem(*stem, matrix->xx, matrix->shift.x, grid);
    if (!(rcv_max(fabs(stem->edge), fabs(stem->edge + stem->width)) <= RCV_FARTHEST_STEM_EDGE))
      return false;
  }
  return true;
}

/* A closing line ends where the move put the contour's start, so it has the move's mask. Returns
 * the mask of that move. `*next` is the first mask that has not come into force yet. */
static size_t index_masks(rcv_hint_transfer *transfer, const rcv_hinted_outline *source,
                          rcv_contour contour, size_t *next) {
  const rcv_glyph_hints *hints = source->hints;
  size_t at_move = 0;
  const size_t last = contour.first + contour.count - 1;
  for (size_t i = contour.first; i <= last; i++) {
    if (i == contour.first && *next > 0) at_move = *next - 1;
    for (; *next < hints->mask_count && hints->masks[*next].segment <= i; ++*next)
      if (i == contour.first &&
          (hints->masks[*next].before_move || hints->masks[*next].segment < i))
        at_move = *next;
    transfer->mask_indexes.items[i] = *next > 0 ? *next - 1 : 0;
  }
  if (source->outline.segments.items[last].degree == 1)
    transfer->mask_indexes.items[last] = at_move;
  return at_move;
}

static bool add_mask(rcv_hint_transfer *transfer, rcv_hint_mask mask, size_t segment,
                     bool before_move) {
  const size_t count = transfer->masks.count;
  if (count > 0 &&
      !memcmp(transfer->masks.items[count - 1].active, mask.active, sizeof mask.active))
    return true;
  mask.segment = segment;
  mask.before_move = before_move;
  return RCV_PUSH(transfer->masks, mask);
}

/* A moveto takes the mask of the point where its contour ends, unless the contour starts where
 * the source's does. */
static bool move_masks(rcv_hint_transfer *transfer, const rcv_hinted_outline *source,
                       const rcv_outline *written) {
  const rcv_hint_mask *masks = source->hints->masks;
  const size_t *origins = transfer->origins.items, *indexes = transfer->mask_indexes.items;
  for (size_t c = 0, from = 0, next = 0; c < written->contours.count; c++) {
    const rcv_contour contour = written->contours.items[c];
    const size_t last = contour.first + contour.count - 1;
    size_t at_move, source_last;
    do {
      const rcv_contour own = source->outline.contours.items[from++];
      at_move = index_masks(transfer, source, own, &next);
      source_last = own.first + own.count - 1;
    } while (source_last < origins[last]);
    if (origins[last] != source_last) at_move = indexes[origins[last]];
    if (!add_mask(transfer, masks[at_move], contour.first, true)) return false;
    for (size_t i = contour.first; i < last + (written->segments.items[last].degree > 1); i++)
      if (!add_mask(transfer, masks[indexes[origins[i]]], i, false)) return false;
  }
  return true;
}

static int compare_flexes(const void *first, const void *second) {
  const rcv_flex *a = first, *b = second;
  return (a->segment > b->segment) - (a->segment < b->segment);
}

/* Returns the source's flex that two written curves correspond to, in either direction, or NULL. */
static const rcv_flex *find_flex(const rcv_hint_transfer *transfer,
                                 const rcv_hinted_outline *source, const rcv_segment *curves,
                                 size_t index) {
  const rcv_flex key = {.segment = transfer->origins.items[index]};
  const rcv_flex *flex =
      bsearch(&key, source->hints->flexes, source->hints->flex_count, sizeof key, compare_flexes);
  if (!flex || curves[0].degree != 3 || curves[1].degree != 3) return NULL;
  const rcv_segment *own = &source->outline.segments.items[flex->segment];
  const double forward =
      rcv_max(gap(own[0].p[0], curves[0].p[0]), gap(own[1].p[3], curves[1].p[3]));
  const double backward =
      rcv_max(gap(own[0].p[0], curves[1].p[3]), gap(own[1].p[3], curves[0].p[0]));
  return rcv_min(forward, backward) < rounding_reach ? flex : NULL;
}

static bool move_flexes(rcv_hint_transfer *transfer, const rcv_hinted_outline *source,
                        const rcv_outline *written) {
  const rcv_hint_mask *mask = transfer->masks.items, *masks_end = mask;
  if (mask) masks_end += transfer->masks.count;
  for (size_t c = 0; c < written->contours.count; c++) {
    const rcv_contour contour = written->contours.items[c];
    for (size_t i = contour.first; i + 1 < contour.first + contour.count; i++) {
      const rcv_flex *flex = find_flex(transfer, source, &written->segments.items[i], i);
      while (mask != masks_end && mask->segment <= i) mask++;
      if (!flex || (mask != masks_end && mask->segment == i + 1)) continue;
      if (!RCV_PUSH(transfer->flexes, (rcv_flex){i, flex->depth})) return false;
      i++;
    }
  }
  return true;
}

/* Stems stay horizontal and vertical, and in their order, only under such a matrix. */
static bool keeps_axes(const rcv_transform *matrix) {
  return matrix->xy == 0 && matrix->yx == 0 && matrix->xx > 0 && matrix->yy > 0;
}

rcv_status rcv_transfer_hints(rcv_hint_transfer *transfer, const rcv_hinted_outline *source,
                              const rcv_outline *written, const rcv_glyph_hints **hints,
                              rcv_error *error) {
  *hints = NULL;
  if (!RCV_RESERVE(transfer->origins, written->segments.count) ||
      !RCV_RESERVE(transfer->mask_indexes, source->outline.segments.count))
    return RCV_FAIL_MEMORY(error);
  if (!keeps_axes(&source->stem_matrix) || !match_points(transfer, &source->outline, written))
    return RCV_OK;
  rcv_glyph_hints *moved = &transfer->hints;
  *moved = *source->hints;
  const double grid = is_rounded(transfer, &source->outline, written) ? 1 : RCV_FINEST_GRID;
  if (!place_stems(moved, &source->stem_matrix, grid)) return RCV_OK;
  transfer->masks.count = transfer->flexes.count = 0;
  if ((moved->mask_count > 0 && !move_masks(transfer, source, written)) ||
      (moved->flex_count > 0 && !move_flexes(transfer, source, written)))
    return RCV_FAIL_MEMORY(error);
  moved->masks = transfer->masks.items;
  moved->mask_count = transfer->masks.count;
  moved->flexes = transfer->flexes.items;
  moved->flex_count = transfer->flexes.count;
  *hints = moved;
  return RCV_OK;
}
