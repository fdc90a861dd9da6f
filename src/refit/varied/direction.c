/* One master decides. Reversing all contours is safe everywhere. Reversing only some is safe if
 * they stay clear of the others, and a contour that lies to one side of another at the corners of
 * every cell does so between them too. */
#include "refit/varied/direction.h"

#include "outline/overlap/remover.h"

/* Pairs of contours times positions. Nothing is proved of a glyph that needs more. */
enum { MAX_BOX_TESTS = 1 << 20 };

void rcv_varied_orienter_free(rcv_varied_orienter *orienter) {
  rcv_outline_free(&orienter->master);
  free(orienter->boxes.items);
  free(orienter->is_reversed.items);
}

static double area_of(const rcv_outline *outline) {
  double area = 0;
  for (size_t c = 0; c < outline->contours.count; c++) area += rcv_outline_contour_area(outline, c);
  return area;
}

static bool find_boxes(rcv_varied_orienter *orienter, const rcv_variation_model *model,
                       const rcv_varied_outline *outline) {
  const size_t positions = rcv_model_position_count(model);
  if (!RCV_RESERVE(orienter->boxes, outline->base.contours.count * positions)) return false;
  for (size_t c = 0; c < outline->base.contours.count; c++) {
    const rcv_contour contour = outline->base.contours.items[c];
    for (size_t p = 0; p < positions; p++)
      for (size_t i = 0; i < contour.count; i++) {
        const rcv_segment segment = rcv_model_segment(model, p, outline, contour.first + i);
        const rcv_box box = rcv_segment_control_box(&segment);
        rcv_box *all = &orienter->boxes.items[c * positions + p];
        *all = i == 0 ? box : rcv_box_union(*all, box);
      }
  }
  return true;
}

static bool stay_apart(const rcv_box *a, const rcv_box *b, size_t positions) {
  bool left = true, right = true, below = true, above = true;
  for (size_t p = 0; p < positions; p++) {
    left &= a[p].max.x < b[p].min.x;
    right &= a[p].min.x > b[p].max.x;
    below &= a[p].max.y < b[p].min.y;
    above &= a[p].min.y > b[p].max.y;
  }
  return left || right || below || above;
}

bool rcv_has_several_groups(const uint8_t *groups, size_t contour_count) {
  for (size_t c = 1; c < contour_count; c++)
    if (groups[c] != groups[0]) return true;
  return false;
}

rcv_status rcv_prove_groups_apart(rcv_varied_orienter *orienter, const rcv_variation_model *model,
                                  const rcv_varied_outline *outline, const uint8_t *groups,
                                  bool *are_apart, rcv_error *error) {
  const size_t count = outline->base.contours.count, positions = rcv_model_position_count(model);
  *are_apart = false;
  if (!model->is_complete || (double)count * (double)(count * positions) > MAX_BOX_TESTS)
    return RCV_OK;
  if (!find_boxes(orienter, model, outline)) return RCV_FAIL_MEMORY(error);
  const rcv_box *boxes = orienter->boxes.items;
  for (size_t a = 0; a < count; a++)
    for (size_t b = 0; b < a; b++)
      if (groups[a] != groups[b] &&
          !stay_apart(boxes + a * positions, boxes + b * positions, positions))
        return RCV_OK;
  *are_apart = true;
  return RCV_OK;
}

/* The default master decides, unless it has no area. */
static rcv_status choose_master(rcv_varied_orienter *orienter, const rcv_varied_outline *outline,
                                const rcv_outline **master, rcv_error *error) {
  *master = &outline->base;
  for (size_t r = 0; r < outline->region_count && area_of(*master) == 0; r++) {
    const rcv_position peak =
        rcv_region_peak(rcv_varied_outline_region(outline, r), outline->axis_count);
    RCV_TRY(rcv_varied_outline_place(outline, &peak, &orienter->master, error));
    *master = &orienter->master;
  }
  return RCV_OK;
}

rcv_status rcv_orient_varied_contours(rcv_varied_orienter *orienter, rcv_overlap_remover *remover,
                                      const rcv_variation_model *model, rcv_varied_outline *outline,
                                      rcv_error *error) {
  const size_t count = outline->base.contours.count;
  const rcv_outline *master;
  RCV_TRY(choose_master(orienter, outline, &master, error));
  if (!rcv_remover_choose_directions(remover, master) || !RCV_RESERVE(orienter->is_reversed, count))
    return RCV_FAIL_MEMORY(error);
  orienter->is_reversed.count = count;
  uint8_t *is_reversed = orienter->is_reversed.items;
  for (size_t c = 0; c < count; c++) is_reversed[c] = remover->facts.items[c].direction < 0;
  bool are_apart = false;
  if (rcv_has_several_groups(is_reversed, count))
    RCV_TRY(rcv_prove_groups_apart(orienter, model, outline, is_reversed, &are_apart, error));
  const bool is_clockwise = area_of(master) < 0;
  for (size_t c = 0; c < count; c++) {
    if (!are_apart) is_reversed[c] = is_clockwise;
    if (is_reversed[c]) rcv_varied_outline_reverse_contour(outline, c);
  }
  return RCV_OK;
}
