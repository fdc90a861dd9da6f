#include "outline/comparison.h"

#include "outline/outline.h"
#include "outline/winding.h"
#include <recurve/overlap.h>

/* The fill is probed beside each visible segment, at this parameter and this many tolerances away:
 * just clear of it, and clear also of a partner that lies a tolerance to that side. Ink is on the
 * left. The exact values are arbitrary, and only keep clear of simple fractions. */
static const double PROBE_PARAMETER = 0.4783;
static const double PROBE_OFFSETS[] = {1.07, 2.21};

/* A contour of ink that is longer than this many speck widths is a hairline, which prints however
 * thin it is. The number is a judgement. */
static const double MAX_SPECK_LENGTH = 16;

struct rcv_comparer {
  rcv_overlap_remover *remover;
  rcv_outline visible[2];
  rcv_segment_index whole[2], visible_index;
  int64_t work;
};

rcv_comparer *rcv_comparer_create(void) {
  rcv_comparer *comparer = calloc(1, sizeof *comparer);
  if (comparer) comparer->remover = rcv_overlap_remover_create();
  if (comparer && comparer->remover) return comparer;
  free(comparer);
  return NULL;
}

void rcv_comparer_destroy(rcv_comparer *comparer) {
  if (!comparer) return;
  rcv_overlap_remover_destroy(comparer->remover);
  for (size_t i = 0; i < 2; i++) {
    rcv_outline_free(&comparer->visible[i]);
    free(comparer->whole[i].boxes.items);
  }
  free(comparer->visible_index.boxes.items);
  free(comparer);
}

static bool same_segments(const rcv_outline *first, const rcv_outline *second) {
  if (first->segments.count != second->segments.count) return false;
  for (size_t i = 0; i < first->segments.count; i++) {
    const rcv_segment *a = &first->segments.items[i], *b = &second->segments.items[i];
    if (a->degree != b->degree) return false;
    for (uint32_t k = 0; k <= a->degree; k++)
      if (!rcv_same_point(a->p[k], b->p[k])) return false;
  }
  return true;
}

/* ---- Fill, asked of the outlines as they came ---- */

static bool fill_differs_at(rcv_comparer *self, rcv_point point,
                            const rcv_comparison_settings *settings) {
  if ((rcv_segment_index_winding(&self->whole[0], point, &self->work) != 0) ==
      (rcv_segment_index_winding(&self->whole[1], point, &self->work) != 0))
    return false;
  const double clearance = settings->tolerance + settings->precision;
  rcv_outline_point nearest = {.distance = clearance};
  for (size_t i = 0; i < 2; i++)
    rcv_segment_index_find_nearest(&self->whole[i], point, settings->precision, &nearest,
                                   &self->work);
  return nearest.distance == clearance;
}

/* `side` is 1 to probe in the ink of the visible outlines, and -1 to probe beside it. */
static void probe_fill(rcv_comparer *self, int side, const rcv_comparison_settings *settings,
                       rcv_comparison *result) {
  for (const rcv_outline *visible = self->visible; visible < self->visible + 2; visible++) {
    for (size_t i = 0; i < visible->segments.count && self->work >= 0; i++) {
      const rcv_probe_line line = rcv_probe_line_at(&visible->segments.items[i], PROBE_PARAMETER);
      for (size_t k = 0; k < RCV_COUNT_OF(PROBE_OFFSETS); k++) {
        const rcv_point probe =
            rcv_probe_point(line, side * PROBE_OFFSETS[k] * settings->tolerance);
        if (!fill_differs_at(self, probe, settings)) continue;
        result->fill_differs = true;
        result->fill_place = probe;
        return;
      }
    }
  }
}

/* ---- Distance ---- */

/* Leaves the contours out of step with the segments, which are all that is measured. */
static void drop_specks(rcv_outline *outline, double width) {
  rcv_segment *segments = outline->segments.items;
  size_t kept = 0;
  for (size_t c = 0; c < outline->contours.count; c++) {
    const rcv_contour contour = outline->contours.items[c];
    double length = 0;
    for (const rcv_segment *s = &segments[contour.first];
         s < &segments[contour.first + contour.count]; s++)
      for (uint32_t k = 0; k < s->degree; k++) length += rcv_distance(s->p[k], s->p[k + 1]);
    const double area = rcv_outline_contour_area(outline, c);
    if (2 * fabs(area) < width * length && (area < 0 || length < MAX_SPECK_LENGTH * width))
      continue;
    for (size_t i = 0; i < contour.count; i++) segments[kept++] = segments[contour.first + i];
  }
  outline->segments.count = kept;
}

static rcv_status take_outline(rcv_comparer *self, size_t which, const rcv_outline *outline,
                               rcv_error *error) {
  rcv_outline *visible = &self->visible[which];
  rcv_outline_clear(visible);
  rcv_outline_append(visible, outline, NULL);
  RCV_TRY(rcv_outline_finish(visible, error));
  rcv_overlap_result ignored; /* if the overlaps stay, every edge counts as visible */
  RCV_TRY(rcv_remove_overlaps(self->remover, visible, &ignored, error));
  return rcv_segment_index_build(&self->whole[which], outline) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_status rcv_compare_outlines(rcv_comparer *comparer, const rcv_outline outlines[2],
                                const rcv_comparison_settings *settings, rcv_comparison *result,
                                rcv_error *error) {
  *result = (rcv_comparison){0};
  if (same_segments(&outlines[0], &outlines[1])) return RCV_OK;
  comparer->work = rcv_distance_work(&outlines[0], &outlines[1]);
  for (size_t i = 0; i < 2; i++) RCV_TRY(take_outline(comparer, i, &outlines[i], error));
  for (size_t i = 0; i < 2; i++) {
    if (!rcv_segment_index_build(&comparer->visible_index, &comparer->visible[1 - i]))
      return RCV_FAIL_MEMORY(error);
    rcv_widen_gap(&comparer->visible[i], i, &comparer->visible_index, settings->precision,
                  &result->gap, &comparer->work);
  }
  const double limit = settings->tolerance + settings->precision;
  probe_fill(comparer, 1, settings, result);
  /* A hole that only one has shows from its paper side, and is always far from the other. */
  if (result->gap.distance > limit && !result->fill_differs)
    probe_fill(comparer, -1, settings, result);
  if (result->gap.distance > limit && !result->fill_differs) {
    result->gap = (rcv_gap){0};
    for (size_t i = 0; i < 2; i++) {
      drop_specks(&comparer->visible[i], settings->speck);
      rcv_widen_gap(&comparer->visible[i], i, &comparer->whole[1 - i], settings->precision,
                    &result->gap, &comparer->work);
    }
  }
  result->is_too_far = result->gap.distance > limit;
  return rcv_check_distance_work(comparer->work, error);
}
