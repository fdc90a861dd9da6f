#include "refit/varied/model.h"

#include <string.h>

#include "refit/grid.h"
#include "refit/varied/cells.h"

/* With more than three axes, all corners are still checked if there are at most this many for each
 * region. That keeps the time in proportion to the masters. */
enum { CORNERS_PER_REGION = 2 };

/* Larger groups give a tighter bound for the whole space, and take longer. This is room for five
 * axes that vary both ways and all act on each other. */
enum { MAX_GROUP_CORNERS = 512 };

/* A choice among the model's regions. */
typedef struct region_set {
  bool has[RCV_MAX_GLYPH_REGIONS];
} region_set;

static void free_table(rcv_scalar_table *table) {
  free(table->positions.items);
  free(table->terms.items);
}

void rcv_variation_model_free(rcv_variation_model *model) {
  free_table(&model->checked);
  free_table(&model->corners);
  free(model->group_ends.items);
  free(model->regions.items);
  *model = (rcv_variation_model){0};
}

static const rcv_region_axis *region_of(const rcv_variation_model *model, size_t region) {
  return model->regions.items + region * model->axis_count;
}

static rcv_position peak_of(const rcv_variation_model *model, size_t region) {
  return rcv_region_peak(region_of(model, region), model->axis_count);
}

/* A bit for each axis along which the position is away from the default. */
static uint64_t moved_axes(const rcv_position *position) {
  uint64_t axes = 0;
  for (uint32_t axis = 0; axis < position->axis_count; axis++)
    axes |= (uint64_t)(position->coordinates[axis] != 0) << axis;
  return axes;
}

/* Appends the scalars of `members` at a position, or of all regions if that is NULL. */
static bool add_scalars(const rcv_variation_model *model, const region_set *members,
                        const rcv_position *position, rcv_scalar_table *table) {
  rcv_model_position added = {.first_term = table->terms.count, .is_on_grid = true};
  if (!RCV_RESERVE(table->terms, table->terms.count + model->region_count)) return false;
  const uint64_t unmoved = ~moved_axes(position);
  for (size_t r = 0; r < model->region_count; r++) {
    if (model->region_axes[r] & unmoved || (members && !members->has[r])) continue;
    const double scalar = rcv_region_scalar(region_of(model, r), model->axis_count, position);
    if (scalar == 0) continue;
    table->terms.items[added.first_term + added.term_count++] = (rcv_scalar_term){r, scalar};
    added.is_on_grid &= scalar == 1;
  }
  table->terms.count += added.term_count;
  return RCV_PUSH(table->positions, added);
}

/* The masters. */

static size_t unsettled_regions(const rcv_scalar_table *peaks, size_t region,
                                const region_set *settled) {
  const rcv_model_position *peak = &peaks->positions.items[region];
  size_t count = 0;
  for (size_t i = 0; i < peak->term_count; i++)
    count += !settled->has[peaks->terms.items[peak->first_term + i].region];
  return count;
}

/* Adds a master for each region that is the only unsettled one at its own peak. */
static bool add_ready_masters(rcv_variation_model *model, const rcv_scalar_table *peaks,
                              region_set *settled) {
  for (size_t r = 0; r < model->region_count; r++) {
    if (settled->has[r] || unsettled_regions(peaks, r, settled) > 1) continue;
    const rcv_position peak = peak_of(model, r);
    if (!add_scalars(model, NULL, &peak, &model->checked)) return false;
    model->checked.positions.items[model->master_count++].region = r;
    settled->has[r] = true;
  }
  return true;
}

static bool find_masters(rcv_variation_model *model) {
  /* `corners` is not in use yet. */
  rcv_scalar_table *peaks = &model->corners;
  for (size_t r = 0; r < model->region_count; r++) {
    const rcv_position peak = peak_of(model, r);
    if (!add_scalars(model, NULL, &peak, peaks)) return false;
  }
  /* No region applies at the default, not even one that ignores all axes. */
  const rcv_position origin = {0};
  region_set settled = {{false}};
  if (!add_scalars(model, &settled, &origin, &model->checked)) return false;
  model->master_count = 1;
  for (size_t next = 0; next < model->region_count;) {
    const size_t before = model->master_count;
    if (!add_ready_masters(model, peaks, &settled)) return false;
    /* If all the rest move each other's peaks, one of them goes without a master. */
    if (model->master_count == before) settled.has[next] = true;
    while (next < model->region_count && settled.has[next]) next++;
  }
  peaks->positions.count = peaks->terms.count = 0;
  return true;
}

/* The other positions to check. */

static bool have_same_scalars(const rcv_scalar_table *table, size_t first, size_t second) {
  const rcv_model_position *a = &table->positions.items[first],
                           *b = &table->positions.items[second];
  if (a->term_count != b->term_count) return false;
  for (size_t i = 0; i < a->term_count; i++) {
    const rcv_scalar_term x = table->terms.items[a->first_term + i];
    const rcv_scalar_term y = table->terms.items[b->first_term + i];
    if (x.region != y.region || x.scalar != y.scalar) return false;
  }
  return true;
}

static bool check_unless_master(rcv_variation_model *model, const rcv_position *position) {
  rcv_scalar_table *checked = &model->checked;
  if (!add_scalars(model, NULL, position, checked)) return false;
  for (size_t m = 0; m < model->master_count; m++) {
    if (!have_same_scalars(checked, m, checked->positions.count - 1)) continue;
    checked->terms.count = checked->positions.items[--checked->positions.count].first_term;
    break;
  }
  return true;
}

static bool check_corners(rcv_variation_model *model, const rcv_space_cells *cells) {
  for (size_t i = 0, count = rcv_space_cells_corner_count(cells); i < count; i++) {
    const rcv_position corner = rcv_space_cells_corner(cells, i);
    if (!check_unless_master(model, &corner)) return false;
  }
  return true;
}

static bool check_landmarks(rcv_variation_model *model, rcv_position_list landmarks) {
  for (size_t r = 0; r < model->region_count; r++) {
    const rcv_position peak = peak_of(model, r);
    if (!check_unless_master(model, &peak)) return false;
  }
  for (size_t i = 0; i < landmarks.count; i++)
    if (!check_unless_master(model, &landmarks.items[i])) return false;
  return true;
}

/* The groups. */

/* Adds the group of `first`, with as many regions along the same axes as there is room for. */
static bool add_group(rcv_variation_model *model, size_t first, region_set *grouped) {
  rcv_space_cells cells;
  rcv_space_cells_start(&cells, model->axis_count);
  region_set members = {{false}};
  members.has[first] = grouped->has[first] = true;
  const bool has_room = rcv_space_cells_cut(&cells, region_of(model, first), MAX_GROUP_CORNERS);
  for (bool has_grown = has_room; has_grown;) {
    has_grown = false;
    for (size_t r = 0; r < model->region_count; r++)
      if (!grouped->has[r] && rcv_space_cells_share_an_axis(&cells, region_of(model, r)) &&
          rcv_space_cells_cut(&cells, region_of(model, r), MAX_GROUP_CORNERS))
        has_grown = members.has[r] = grouped->has[r] = true;
  }
  for (size_t i = 0, count = rcv_space_cells_corner_count(&cells); i < count; i++) {
    const rcv_position corner = rcv_space_cells_corner(&cells, i);
    if (!add_scalars(model, &members, &corner, &model->corners)) return false;
  }
  /* A region of too many axes stays alone, and its scalar lies between 0 and 1. */
  const rcv_position peak = peak_of(model, first);
  if (!has_room && !add_scalars(model, &members, &peak, &model->corners)) return false;
  return RCV_PUSH(model->group_ends, model->corners.positions.count);
}

/* Regions of many axes go first, since those of fewer then join them at no cost. */
static bool find_groups(rcv_variation_model *model) {
  region_set grouped = {{false}};
  for (size_t axes = model->axis_count + 1; axes-- > 0;)
    for (size_t r = 0; r < model->region_count; r++)
      if (!grouped.has[r] && __builtin_popcountll(model->region_axes[r]) == (int)axes &&
          !add_group(model, r, &grouped))
        return false;
  return true;
}

/* Takes the outline's regions, and forgets all positions. */
static bool start(rcv_variation_model *model, const rcv_varied_outline *outline) {
  model->master_count = model->group_ends.count = 0;
  model->checked.positions.count = model->checked.terms.count = 0;
  model->corners.positions.count = model->corners.terms.count = 0;
  if (!RCV_RESERVE(model->regions, outline->regions.count + 1)) return false;
  for (size_t i = 0; i < outline->regions.count; i++)
    model->regions.items[i] = outline->regions.items[i];
  model->axis_count = outline->axis_count;
  model->region_count = outline->region_count;
  for (size_t r = 0; r < model->region_count; r++) {
    const rcv_position peak = peak_of(model, r);
    model->region_axes[r] = moved_axes(&peak);
  }
  return true;
}

/* Returns false if the corners are too many. */
static bool cut_cells(const rcv_variation_model *model, size_t max_corners,
                      rcv_space_cells *cells) {
  rcv_space_cells_start(cells, model->axis_count);
  for (size_t r = 0; r < model->region_count; r++)
    if (!rcv_space_cells_cut(cells, region_of(model, r), max_corners)) return false;
  return true;
}

static rcv_status build(rcv_variation_model *model, rcv_position_list landmarks, rcv_error *error) {
  uint64_t used_axes = 0;
  for (size_t r = 0; r < model->region_count; r++) used_axes |= model->region_axes[r];
  const bool needs_corners = __builtin_popcountll(used_axes) <= RCV_MAX_FULLY_PROVED_AXES;
  const size_t max_corners =
      needs_corners ? RCV_MAX_CHECKED_POSITIONS : CORNERS_PER_REGION * (model->region_count + 1);
  rcv_space_cells cells;
  model->is_complete = cut_cells(model, max_corners, &cells);
  if (!model->is_complete && (needs_corners || landmarks.count > RCV_MAX_CHECKED_POSITIONS))
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "it would have to be checked at more than the limit of %d positions",
                    RCV_MAX_CHECKED_POSITIONS);
  const bool is_built =
      find_masters(model) &&
      (model->is_complete ? check_corners(model, &cells)
                          : check_landmarks(model, landmarks) && find_groups(model));
  return is_built ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static bool is_built_for(const rcv_variation_model *model, const rcv_varied_outline *outline) {
  return model->master_count > 0 && model->axis_count == outline->axis_count &&
         model->region_count == outline->region_count &&
         (outline->regions.count == 0 ||
          memcmp(model->regions.items, outline->regions.items,
                 outline->regions.count * sizeof(rcv_region_axis)) == 0);
}

rcv_status rcv_variation_model_build(rcv_variation_model *model, const rcv_varied_outline *outline,
                                     rcv_position_list landmarks, rcv_error *error) {
  if (is_built_for(model, outline)) return RCV_OK;
  if (!start(model, outline)) return RCV_FAIL_MEMORY(error);
  const rcv_status status = build(model, landmarks, error);
  if (status != RCV_OK) model->master_count = 0;
  return status;
}

rcv_status rcv_variation_model_try_complete(rcv_variation_model *model,
                                            const rcv_varied_outline *outline, rcv_error *error) {
  if (is_built_for(model, outline) && model->is_complete) return RCV_OK;
  if (!start(model, outline)) return RCV_FAIL_MEMORY(error);
  rcv_space_cells cells;
  model->is_complete = cut_cells(model, RCV_MAX_CHECKED_POSITIONS, &cells);
  if (!model->is_complete || (find_masters(model) && check_corners(model, &cells))) return RCV_OK;
  model->master_count = 0;
  return RCV_FAIL_MEMORY(error);
}

rcv_segment rcv_model_segment(const rcv_variation_model *model, size_t position,
                              const rcv_varied_outline *outline, size_t segment) {
  const rcv_model_position *at = &model->checked.positions.items[position];
  rcv_segment sum = outline->base.segments.items[segment];
  for (size_t i = at->first_term; i < at->first_term + at->term_count; i++) {
    const rcv_scalar_term term = model->checked.terms.items[i];
    rcv_segment_add_scaled(&sum, rcv_varied_outline_delta(outline, segment, term.region),
                           term.scalar);
  }
  return sum;
}

void rcv_model_solve(const rcv_variation_model *model, const rcv_point *wanted, double grid,
                     rcv_point *varied) {
  varied[0] = rcv_round_to_grid(wanted[0], grid);
  if (model->master_count <= model->region_count)
    for (size_t r = 1; r <= model->region_count; r++)
      varied[r] = rcv_round_to_grid(varied[r], grid);
  for (size_t m = 1; m < model->master_count; m++) {
    rcv_point *delta = &varied[1 + model->checked.positions.items[m].region];
    *delta = (rcv_point){0, 0};
    *delta = rcv_round_to_grid(rcv_sub(wanted[m], rcv_model_value(model, m, varied)), grid);
  }
}
