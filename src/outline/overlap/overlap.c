/* The non-zero union, on the curves themselves.
 *
 * Segments are cut into arcs at their extrema (sweep.c). If no arcs meet, one winding number for
 * each contour shows whether it can stay. Otherwise they are cut where they meet (meeting.c) and
 * welded into a plane graph (graph.c), and the edges with ink on one side only are joined into
 * contours (boundary.c). Pieces of one segment that stay together are drawn as one again, from the
 * source's own numbers.
 *
 * All that is inexact is the reach, within which points are one. Features of about that size can
 * make the graph inconsistent; the check notices, and another reach is tried. */
#include "outline/overlap/remover.h"
#include "outline/overlap/settle.h"
#include "outline/winding.h"

typedef struct attempt {
  double reach;  /* as a multiple of the remover's */
  double sample; /* the parameter at which edges are classified; clear of simple fractions */
} attempt;

/* The values are arbitrary, and chosen to be unrelated, so that what defeats one attempt is
 * unlikely to defeat the next. The same goes for the probes below. */
static const attempt ATTEMPTS[] = {
    {1, 0.4871}, {0.11, 0.5413}, {5.3, 0.4397}, {0.013, 0.5923}, {23, 0.5171}};

/* The fill is checked beside each segment at this parameter, this many reaches away. A probe may
 * land within reach of another edge by chance, so a fault must show at both distances. */
static const double PROBE_PARAMETER = 0.4619;
static const double PROBE_OFFSETS[] = {41, 97};

/* ---- Outlines that can stay ---- */

/* For contours that meet nowhere. False if one has ink on both sides or on neither. */
static bool direct_separate_contours(rcv_overlap_remover *remover, const rcv_outline *outline) {
  for (size_t c = 0; c < outline->contours.count; c++) {
    rcv_contour_facts *facts = &remover->facts.items[c];
    const int turn = (facts->area > 0) - (facts->area < 0);
    const int outside = rcv_remover_winding_around(remover, outline, c);
    facts->direction = (int8_t)(turn * ((outside + turn != 0) - (outside != 0)));
    if (facts->direction == 0 || remover->graph.work < 0) return false;
  }
  return true;
}

/* For a classified graph. False unless contours merely touch: each shows whole, and one way. */
static bool direct_touching_contours(rcv_overlap_remover *remover, const rcv_outline *outline) {
  rcv_contour_facts *facts = remover->facts.items;
  for (size_t c = 0; c < outline->contours.count; c++) facts[c].direction = 0;
  double covered = 0; /* the segments before this, and that fraction of it, all show */
  for (size_t e = 0; e < remover->graph.edges.count; e++) {
    const rcv_graph_edge *edge = &remover->graph.edges.items[e];
    const int8_t direction = remover->boundary.passages.items[e].direction;
    if (direction == 0 || edge->weight != 1 || facts[edge->contour].direction == -direction ||
        edge->source + edge->from != covered)
      return false;
    facts[edge->contour].direction = direction;
    covered = edge->source + edge->to;
  }
  return covered == (double)outline->segments.count;
}

/* ---- The check ---- */

static bool agrees_beside(rcv_overlap_remover *remover, const rcv_segment *segment) {
  const rcv_probe_line line = rcv_probe_line_at(segment, PROBE_PARAMETER);
  int64_t *work = &remover->graph.work;
  for (int side = -1; side <= 1; side += 2) {
    bool agrees = false;
    for (size_t i = 0; i < RCV_COUNT_OF(PROBE_OFFSETS) && !agrees; i++) {
      const rcv_point probe = rcv_probe_point(line, side * PROBE_OFFSETS[i] * remover->graph.reach);
      agrees = rcv_segment_index_winding(&remover->result_index, probe, work) ==
               (rcv_segment_index_winding(&remover->source_index, probe, work) != 0);
    }
    if (!agrees) return false;
  }
  return *work >= 0;
}

/* The result must wind once where the source has ink, and nowhere else. This asks the two outlines
 * alone, and nothing of the graph. */
static bool fills_alike(rcv_overlap_remover *remover, const rcv_outline *source) {
  const rcv_outline *const outlines[] = {source, &remover->result};
  if (!rcv_graph_allocated(&remover->graph,
                           rcv_segment_index_build(&remover->source_index, source) &&
                               rcv_segment_index_build(&remover->result_index, &remover->result)))
    return false;
  for (size_t k = 0; k < RCV_COUNT_OF(outlines); k++)
    for (size_t i = 0; i < outlines[k]->segments.count; i++)
      if (!agrees_beside(remover, &outlines[k]->segments.items[i])) return false;
  return true;
}

/* ---- The union ---- */

static rcv_overlap_result try_union(rcv_overlap_remover *remover, const rcv_outline *outline,
                                    attempt settings) {
  rcv_graph *graph = &remover->graph;
  if (!rcv_graph_load(graph, outline, settings.reach * remover->reach) ||
      !rcv_graph_find_meetings(graph))
    return RCV_OVERLAP_KEPT;
  if (graph->touches.count == 0 && direct_separate_contours(remover, outline))
    return RCV_OVERLAP_NONE;
  if (!rcv_graph_settle(graph) ||
      !rcv_boundary_classify(&remover->boundary, graph, settings.sample))
    return RCV_OVERLAP_KEPT;
  if (direct_touching_contours(remover, outline)) return RCV_OVERLAP_NONE;
  return rcv_boundary_trace(&remover->boundary, graph, outline, &remover->result) &&
                 fills_alike(remover, outline)
             ? RCV_OVERLAP_REMOVED
             : RCV_OVERLAP_KEPT;
}

rcv_status rcv_remove_overlaps(rcv_overlap_remover *remover, rcv_outline *outline,
                               rcv_overlap_result *result, rcv_error *error) {
  rcv_overlap_result unwanted;
  if (!result) result = &unwanted;
  *result = RCV_OVERLAP_NONE;
  RCV_TRY(rcv_outline_check_finished(outline, error));
  if (outline->contours.count == 0) return RCV_OK;
  if (!rcv_remover_survey(remover, outline)) return RCV_FAIL_MEMORY(error);
  *result = RCV_OVERLAP_KEPT;
  for (size_t i = 0; i < RCV_COUNT_OF(ATTEMPTS) && remover->graph.work >= 0; i++) {
    *result = try_union(remover, outline, ATTEMPTS[i]);
    if (remover->graph.out_of_memory) return RCV_FAIL_MEMORY(error);
    if (*result != RCV_OVERLAP_KEPT) break;
  }
  if (*result == RCV_OVERLAP_KEPT) return rcv_orient_contours(remover, outline, error);
  if (*result == RCV_OVERLAP_NONE) {
    rcv_remover_turn_contours(remover, outline);
  } else {
    const rcv_outline source = *outline;
    *outline = remover->result;
    remover->result = source;
  }
  return RCV_OK;
}
