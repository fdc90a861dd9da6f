/* Contour direction with the overlaps left in. Reversing every contour never changes the fill, and
 * is all that most glyphs need. Reversing only some is safe for a group that touches no other and
 * lies outside all other ink, together with all that lies in its ink. */
#include "outline/halves.h"
#include "outline/overlap/remover.h"
#include "outline/winding.h"

static uint32_t group_of(rcv_contour_facts *facts, uint32_t contour) {
  while (facts[contour].group != contour) {
    facts[contour].group = facts[facts[contour].group].group;
    contour = facts[contour].group;
  }
  return contour;
}

/* Whether a contour runs opposite to the outline as a whole, without being a hole in it. */
static bool has_stray(rcv_overlap_remover *remover, const rcv_outline *outline, double total_area) {
  for (size_t c = 0; c < outline->contours.count && remover->graph.work >= 0; c++) {
    const double area = remover->facts.items[c].area;
    if (area != 0 && (area < 0) != (total_area < 0) &&
        rcv_remover_winding_around(remover, outline, c) == 0)
      return true;
  }
  return false;
}

/* Afterwards each contour names its group directly, and that one has the group's box and area. */
static void group_touching_contours(rcv_overlap_remover *remover, size_t contour_count) {
  rcv_contour_facts *facts = remover->facts.items;
  for (size_t i = 0; i < remover->graph.touches.count; i++) {
    const uint32_t a = group_of(facts, remover->graph.touches.items[i].a);
    const uint32_t b = group_of(facts, remover->graph.touches.items[i].b);
    if (a == b) continue;
    facts[b].group = a;
    facts[a].box = rcv_box_union(facts[a].box, facts[b].box);
    facts[a].area += facts[b].area;
  }
  for (uint32_t c = 0; c < contour_count; c++) facts[c].group = group_of(facts, c);
}

/* The innermost group around `group` if that lies in ink, and otherwise `group` itself. */
static uint32_t find_owner(rcv_overlap_remover *remover, const rcv_outline *outline,
                           uint32_t group) {
  const rcv_contour_facts *facts = remover->facts.items;
  const rcv_point point = outline->segments.items[outline->contours.items[group].first].p[0];
  uint32_t owner = group;
  int total = 0;
  for (size_t c = 0; c < outline->contours.count; c++, remover->graph.work--) {
    const uint32_t other = facts[c].group;
    if (other == group || !rcv_boxes_meet(facts[c].box, (rcv_box){point, point}, 0)) continue;
    const int winding = rcv_contour_winding(outline, c, point);
    remover->graph.work -= (int64_t)outline->contours.items[c].count;
    total += winding;
    if (winding != 0 &&
        (owner == group || rcv_box_span(facts[other].box) < rcv_box_span(facts[owner].box)))
      owner = other;
  }
  return total != 0 ? owner : group;
}

static bool direct_groups(rcv_overlap_remover *remover, const rcv_outline *outline) {
  rcv_graph *graph = &remover->graph;
  if (!rcv_graph_load(graph, outline, remover->reach) || !rcv_graph_find_meetings(graph))
    return false;
  group_touching_contours(remover, outline->contours.count);
  rcv_contour_facts *facts = remover->facts.items;
  /* The largest go first, so that an owner is decided before what it holds. */
  rcv_sort_key *order = graph->keys.items;
  size_t group_count = 0;
  for (uint32_t c = 0; c < outline->contours.count; c++)
    if (facts[c].group == c) order[group_count++] = (rcv_sort_key){-rcv_box_span(facts[c].box), c};
  rcv_sort_keys(order, group_count);
  for (size_t i = 0; i < group_count; i++) {
    const uint32_t group = order[i].item, owner = find_owner(remover, outline, group);
    if (owner == group) facts[group].direction = facts[group].area < 0 ? -1 : 1;
    facts[group].direction = facts[owner].direction;
    if (graph->work < 0 || facts[group].direction == 0) return false;
  }
  for (size_t c = 0; c < outline->contours.count; c++)
    facts[c].direction = facts[facts[c].group].direction;
  return true;
}

bool rcv_remover_choose_directions(rcv_overlap_remover *remover, const rcv_outline *outline) {
  const size_t count = outline->contours.count;
  if (!rcv_remover_survey(remover, outline)) return false;
  double area = 0;
  for (size_t c = 0; c < count; c++) area += remover->facts.items[c].area;
  if (!has_stray(remover, outline, area) || !direct_groups(remover, outline))
    for (size_t c = 0; c < count; c++) remover->facts.items[c].direction = area < 0 ? -1 : 1;
  return !remover->graph.out_of_memory;
}

rcv_status rcv_orient_contours(rcv_overlap_remover *remover, rcv_outline *outline,
                               rcv_error *error) {
  RCV_TRY(rcv_outline_check_finished(outline, error));
  const size_t count = outline->contours.count;
  if (count == 1 && rcv_outline_contour_area(outline, 0) < 0)
    rcv_outline_reverse_contour(outline, 0);
  if (count <= 1) return RCV_OK;
  if (!rcv_remover_choose_directions(remover, outline)) return RCV_FAIL_MEMORY(error);
  rcv_remover_turn_contours(remover, outline);
  return RCV_OK;
}
