#include "write/designspace/contour_starts.h"

#include "write/designspace/stored_glyph.h"

/* A contour with no safe start keeps its own, between two added lines that never have a length. */
#define NO_SAFE_START SIZE_MAX

/* The ends of a line as short as this may be written as one point. */
static const double max_collapsed_length = 1e-3;

typedef struct start_search {
  rcv_outline placed;
  RCV_ARRAY(bool) collapses; /* by segment: it is a line, and has no length in some master */
} start_search;

void rcv_contour_starts_free(rcv_contour_starts *starts) {
  free(starts->segments.items);
  free(starts->of_glyphs);
}

static rcv_status find_collapsing(start_search *search, const rcv_varied_outline *varied,
                                  const rcv_master_plan *plan, uint32_t glyph, rcv_error *error) {
  const size_t count = varied->base.segments.count;
  if (!RCV_RESERVE(search->collapses, count)) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < count; i++) search->collapses.items[i] = false;
  for (size_t m = 0; varied->region_count > 0 && m < plan->model.masters.count; m++) {
    if (!rcv_index_set_has(&plan->of_glyphs[glyph], m)) continue;
    RCV_TRY(
        rcv_varied_outline_place(varied, &plan->model.masters.items[m], &search->placed, error));
    for (size_t i = 0; i < count; i++) {
      const rcv_segment *segment = &search->placed.segments.items[i];
      search->collapses.items[i] |=
          segment->degree == 1 && rcv_distance(segment->p[0], segment->p[1]) < max_collapsed_length;
    }
  }
  return RCV_OK;
}

/* In a mirrored component the first segment closes the contour. */
static size_t choose_start(const bool *collapses, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!collapses[i] && !collapses[(i ? i : count) - 1]) return i;
  return NO_SAFE_START;
}

static rcv_status choose_all(rcv_contour_starts *starts, start_search *search,
                             const rcv_draft *draft, const rcv_master_plan *plan,
                             rcv_error *error) {
  starts->of_glyphs = calloc(draft->glyph_count, sizeof *starts->of_glyphs);
  if (!starts->of_glyphs) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    const rcv_stored_glyph stored = rcv_stored_glyph_of(draft, glyph);
    if (stored.component_count > 0) continue;
    starts->of_glyphs[glyph] = starts->segments.count;
    RCV_TRY(find_collapsing(search, &stored.varied, plan, glyph, error));
    for (size_t c = 0; c < stored.varied.base.contours.count; c++) {
      const rcv_contour contour = stored.varied.base.contours.items[c];
      const size_t start = choose_start(search->collapses.items + contour.first, contour.count);
      if (!RCV_PUSH(starts->segments, start)) return RCV_FAIL_MEMORY(error);
    }
  }
  return RCV_OK;
}

rcv_status rcv_contour_starts_choose(rcv_contour_starts *starts, const rcv_draft *draft,
                                     const rcv_master_plan *plan, rcv_error *error) {
  start_search search = {0};
  const rcv_status status = choose_all(starts, &search, draft, plan, error);
  rcv_outline_free(&search.placed);
  free(search.collapses.items);
  return status;
}

bool rcv_contour_starts_apply(const rcv_contour_starts *starts, uint32_t glyph,
                              const rcv_outline *master, rcv_outline *result) {
  rcv_outline_clear(result);
  for (size_t c = 0; c < master->contours.count; c++) {
    const rcv_segment *segments = master->segments.items + master->contours.items[c].first;
    const size_t count = master->contours.items[c].count, first = result->segments.count;
    const size_t start = starts->segments.items[starts->of_glyphs[glyph] + c];
    const bool is_safe = start != NO_SAFE_START;
    const rcv_segment empty = {{segments[0].p[0], segments[0].p[0]}, 1};
    if (!RCV_RESERVE(result->segments, first + count + 2)) return false;
    if (!is_safe) result->segments.items[result->segments.count++] = empty;
    for (size_t i = 0; i < count; i++)
      result->segments.items[result->segments.count++] =
          segments[is_safe ? (start + i) % count : i];
    if (!is_safe) result->segments.items[result->segments.count++] = empty;
    result->open_first = result->segments.count;
    if (!RCV_PUSH(result->contours, (rcv_contour){first, result->segments.count - first}))
      return false;
  }
  return true;
}
