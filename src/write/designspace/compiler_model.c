/* The compiler's regions follow fontTools' VariationModel. It sorts the masters, and gives each a
 * region from the default to the axes' ends, narrowed by the masters before it.
 *
 * A trial value with a delta in each of the font's regions is interpolated that way. Its error is a
 * weighted sum of regions, so it is 0 everywhere if it is 0 at the corners of their cells (see
 * refit/varied/cells.h). A corner where it is not becomes a master. That ends at the latest when
 * all corners are masters. */
#include "write/designspace/compiler_model.h"

#include <math.h>
#include <string.h>

#include "refit/varied/cells.h"

/* Scalars computed, for a whole font. One of 13 axes takes under a hundredth of this. */
enum { MAX_STEPS = 1 << 30, MAX_CORNERS = 1 << 16 };

/* The trial's deltas are between 1 and 2, and this is far above the rounding of doubles. */
static const double max_trial_error = 1e-7;

typedef struct rcv_sorted_master {
  const rcv_position *position;
  int rank;          /* how many axes it has moved along */
  int on_point_axes; /* how many of its coordinates a master of rank 1 has too */
} rcv_sorted_master;

void rcv_compiler_model_free(rcv_compiler_model *model) {
  free(model->regions.items);
  free(model->masters.items);
  free(model->terms.items);
  free(model->sorted.items);
}

static rcv_status fail_too_many(const char *what, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "the designspace would take over the limit of %d %s",
                  RCV_MAX_MASTERS, what);
}

static void set_axis(rcv_weighted_region *region, size_t axis, rcv_region_axis extent) {
  region->axes[axis] = extent;
  region->above |= (uint64_t)(extent.peak > 0) << axis;
  region->below |= (uint64_t)(extent.peak < 0) << axis;
}

/* The bits of SplitMix64, so that no simple sum of some deltas equals that of others. */
static double trial_delta(uint64_t region) {
  uint64_t bits = (region + 1) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
  return 1 + (double)(bits >> 11) * 0x1p-53;
}

rcv_status rcv_compiler_model_add_region(rcv_compiler_model *model, const rcv_region_axis *axes,
                                         rcv_index_set *regions, rcv_error *error) {
  rcv_weighted_region added = {.weight = trial_delta(model->regions.count)};
  for (size_t axis = 0; axis < model->axis_count; axis++)
    if (rcv_region_axis_applies(axes[axis])) set_axis(&added, axis, axes[axis]);
  if (!(added.above | added.below))
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "a designspace cannot hold a region that depends on no axis");
  size_t index = 0;
  while (index < model->regions.count && memcmp(model->regions.items[index].axes, added.axes,
                                                model->axis_count * sizeof *axes) != 0)
    index++;
  if (index == RCV_MAX_MASTERS) return fail_too_many("regions", error);
  if (index == model->regions.count && !RCV_PUSH(model->regions, added))
    return RCV_FAIL_MEMORY(error);
  rcv_index_set_add(regions, index);
  return RCV_OK;
}

static size_t find_master(const rcv_compiler_model *model, const rcv_position *position) {
  size_t index = 0;
  while (index < model->masters.count &&
         memcmp(model->masters.items[index].coordinates, position->coordinates,
                model->axis_count * sizeof *position->coordinates) != 0)
    index++;
  return index;
}

rcv_status rcv_compiler_model_add_master(rcv_compiler_model *model, const rcv_position *position,
                                         rcv_index_set *masters, rcv_error *error) {
  const size_t index = find_master(model, position);
  if (index == RCV_MAX_MASTERS) return fail_too_many("masters", error);
  if (index == model->masters.count && !RCV_PUSH(model->masters, *position))
    return RCV_FAIL_MEMORY(error);
  rcv_index_set_add(masters, index);
  return RCV_OK;
}

rcv_position rcv_compiler_model_peak(const rcv_compiler_model *model, size_t region) {
  rcv_position peak = {.axis_count = (uint32_t)model->axis_count};
  for (size_t axis = 0; axis < model->axis_count; axis++)
    peak.coordinates[axis] = (int16_t)fmax(
        -RCV_F2DOT14_ONE, fmin(RCV_F2DOT14_ONE, model->regions.items[region].axes[axis].peak));
  return peak;
}

/* The order of the masters. */

static int compare_masters(const void *first, const void *second) {
  const rcv_sorted_master *a = first, *b = second;
  if (a->rank != b->rank) return a->rank - b->rank;
  if (a->on_point_axes != b->on_point_axes) return b->on_point_axes - a->on_point_axes;
  const int16_t *x = a->position->coordinates, *y = b->position->coordinates;
  int by_axes = 0, by_sides = 0, by_distances = 0;
  for (size_t axis = 0; axis < a->position->axis_count; axis++) {
    if (!by_axes) by_axes = (y[axis] != 0) - (x[axis] != 0);
    if (!by_sides) by_sides = (x[axis] > 0) - (y[axis] > 0);
    if (!by_distances) by_distances = abs(x[axis]) - abs(y[axis]);
  }
  if (by_axes) return by_axes;
  return by_sides ? by_sides : by_distances;
}

static bool sort_masters(rcv_compiler_model *model, const rcv_index_set *masters) {
  model->sorted.count = 0;
  for (size_t m = 0; m < model->masters.count; m++) {
    if (!rcv_index_set_has(masters, m)) continue;
    rcv_sorted_master master = {.position = &model->masters.items[m]};
    for (size_t axis = 0; axis < model->axis_count; axis++) {
      rcv_position on_axis = {0};
      on_axis.coordinates[axis] = master.position->coordinates[axis];
      if (on_axis.coordinates[axis] == 0) continue;
      const size_t found = find_master(model, &on_axis);
      master.rank++;
      master.on_point_axes += found < model->masters.count && rcv_index_set_has(masters, found);
      model->steps += found;
    }
    if (master.rank > 0 && !RCV_PUSH(model->sorted, master)) return false;
  }
  if (model->sorted.count > 0)
    qsort(model->sorted.items, model->sorted.count, sizeof *model->sorted.items, compare_masters);
  return true;
}

/* The compiler's regions. */

/* The share of one side of the extent that is left if it ends at `cut`; 0 at its peak. */
static double share_left(rcv_region_axis extent, int16_t cut) {
  if (cut == extent.peak) return 0;
  return (double)(cut - extent.peak) /
         ((cut < extent.peak ? extent.start : extent.end) - extent.peak);
}

/* An earlier master inside the region ends it, on the axes where the most of it is left. */
static void narrow(rcv_weighted_region *region, const rcv_position *earlier) {
  double best = 0;
  for (size_t axis = 0; axis < earlier->axis_count; axis++) {
    const rcv_region_axis extent = region->axes[axis];
    const int16_t cut = earlier->coordinates[axis];
    if (cut != extent.peak && (cut <= extent.start || cut >= extent.end)) return;
    best = fmax(best, share_left(extent, cut));
  }
  for (size_t axis = 0; axis < earlier->axis_count; axis++) {
    rcv_region_axis *extent = &region->axes[axis];
    const int16_t cut = earlier->coordinates[axis];
    if (cut != extent->peak && share_left(*extent, cut) == best)
      *(cut < extent->peak ? &extent->start : &extent->end) = cut;
  }
}

static rcv_weighted_region derive_region(const rcv_compiler_model *model, size_t index) {
  rcv_weighted_region region = {0};
  for (size_t axis = 0; axis < model->axis_count; axis++) {
    const int16_t peak = model->sorted.items[index].position->coordinates[axis];
    set_axis(
        &region, axis,
        (rcv_region_axis){peak < 0 ? -RCV_F2DOT14_ONE : 0, peak, peak > 0 ? RCV_F2DOT14_ONE : 0});
  }
  for (size_t i = 0; i < index; i++) narrow(&region, model->sorted.items[i].position);
  return region;
}

static double trial_error(rcv_compiler_model *model, const rcv_position *position) {
  double sum = 0;
  for (size_t i = 0; i < model->terms.count; i++) {
    const rcv_weighted_region *term = &model->terms.items[i];
    sum += term->weight * rcv_region_scalar(term->axes, model->axis_count, position);
  }
  model->steps += model->terms.count;
  return sum;
}

/* The terms are the trial value less the compiler's, whose deltas make them 0 at each master. */
static bool list_terms(rcv_compiler_model *model, const rcv_index_set *regions) {
  model->terms.count = 0;
  for (size_t r = 0; r < model->regions.count; r++)
    if (rcv_index_set_has(regions, r) && !RCV_PUSH(model->terms, model->regions.items[r]))
      return false;
  for (size_t i = 0; i < model->sorted.count; i++) {
    rcv_weighted_region term = derive_region(model, i);
    term.weight = -trial_error(model, model->sorted.items[i].position);
    if (fabs(term.weight) > max_trial_error / RCV_MAX_MASTERS && !RCV_PUSH(model->terms, term))
      return false;
  }
  return true;
}

/* The search for a missing master. */

typedef struct candidate {
  rcv_position position;
  double error;  /* 0 until one is found */
  bool is_known; /* another glyph has a master there, so it adds no layer */
} candidate;

static bool has_same_sides(const rcv_weighted_region *a, const rcv_weighted_region *b) {
  return a->above == b->above && a->below == b->below;
}

/* Tries the corners that lie on the same axes and sides as one of the terms. */
static bool search_sides(rcv_compiler_model *model, size_t first, candidate *best) {
  const rcv_weighted_region *terms = model->terms.items, *sides = &terms[first];
  for (size_t i = 0; i < first; i++)
    if (has_same_sides(&terms[i], sides)) return true;
  rcv_space_cells cells;
  rcv_space_cells_start(&cells, model->axis_count);
  for (size_t i = 0; i < model->terms.count; i++)
    if (!(terms[i].above & ~sides->above) && !(terms[i].below & ~sides->below) &&
        !rcv_space_cells_cut(&cells, terms[i].axes, MAX_CORNERS))
      return false;
  for (size_t i = 0, count = rcv_space_cells_corner_count(&cells); i < count; i++) {
    candidate corner = {.position = rcv_space_cells_corner(&cells, i)};
    corner.error = fabs(trial_error(model, &corner.position));
    if (model->steps > MAX_STEPS) return false;
    if (corner.error <= max_trial_error) continue;
    corner.is_known = find_master(model, &corner.position) < model->masters.count;
    if (corner.is_known != best->is_known ? corner.is_known : corner.error > best->error)
      *best = corner;
  }
  return true;
}

/* Regions of few axes go first, since an error there shows in all the others. */
static bool find_missing(rcv_compiler_model *model, candidate *best) {
  for (int rank = 1; rank <= (int)model->axis_count && best->error == 0; rank++)
    for (size_t i = 0; i < model->terms.count; i++) {
      const rcv_weighted_region *term = &model->terms.items[i];
      if (__builtin_popcountll(term->above | term->below) == rank && !search_sides(model, i, best))
        return false;
    }
  return true;
}

rcv_status rcv_compiler_model_complete(rcv_compiler_model *model, const rcv_index_set *regions,
                                       rcv_index_set *masters, rcv_error *error) {
  for (;;) {
    if (!sort_masters(model, masters) || !list_terms(model, regions)) return RCV_FAIL_MEMORY(error);
    candidate missing = {0};
    if (!find_missing(model, &missing))
      return RCV_FAIL(error, RCV_ERROR_LIMIT,
                      "the search for the designspace's masters exceeds its limit of work");
    if (missing.error == 0) return RCV_OK;
    RCV_TRY(rcv_compiler_model_add_master(model, &missing.position, masters, error));
  }
}
