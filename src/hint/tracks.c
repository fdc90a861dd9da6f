/* Sides are linear in the regions' scalars, as points are. So an order that holds at the corners of
 * a cell of the design space holds inside it. */
#include "hint/tracks.h"

#include <string.h>

static double across(rcv_point point, rcv_stem_axis axis) {
  return axis == RCV_HORIZONTAL ? point.y : point.x;
}

/* Several edges may share a side, and part company in other masters. The longest of the band's own
 * leads. */
static const rcv_edge *find_leader(const rcv_stem_set *set, const rcv_band *band, double side) {
  const rcv_edge *leader = NULL;
  bool leader_is_own = false;
  for (size_t i = 0; i < set->edges.count; i++) {
    const rcv_edge *edge = &set->edges.items[i];
    const bool is_own = set->edge_bands[i] == band - set->bands;
    if (edge->position != side || (leader_is_own && !is_own)) continue;
    if (leader && is_own == leader_is_own && edge->to - edge->from <= leader->to - leader->from)
      continue;
    leader = edge;
    leader_is_own = is_own;
  }
  return leader;
}

/* A side moves as the mean of two places on the outline. */
typedef struct place {
  size_t segment;
  double t;
} place;

static double find_extreme(const rcv_segment *segment, const rcv_edge *edge, rcv_stem_axis axis) {
  double t[2] = {0.5, 0.5};
  rcv_segment_extrema(segment, axis == RCV_HORIZONTAL ? (rcv_point){0, 1} : (rcv_point){1, 0}, t);
  const double first = fabs(across(rcv_segment_point(segment, t[0]), axis) - edge->position);
  const double second = fabs(across(rcv_segment_point(segment, t[1]), axis) - edge->position);
  return first <= second ? t[0] : t[1];
}

/* Takes the first and the last point that lie exactly on the edge or, if it slants, its two ends.
 */
static void find_places(const rcv_outline *base, const rcv_edge *edge, rcv_stem_axis axis,
                        place places[2]) {
  const rcv_contour contour = base->contours.items[edge->contour];
  places[0] = (place){contour.first + edge->first, 1};
  places[1] = (place){contour.first + (edge->first + edge->count - 1) % contour.count, 1};
  if (edge->kind == RCV_EDGE_INTERIOR) {
    places[0].t = places[1].t = find_extreme(&base->segments.items[places[0].segment], edge, axis);
    return;
  }
  for (size_t i = 0, found = 0; i < edge->count; i++) {
    const size_t segment = contour.first + (edge->first + i) % contour.count;
    if (across(rcv_segment_end(&base->segments.items[segment]), axis) != edge->position) continue;
    if (found++ == 0) places[0].segment = segment;
    places[1].segment = segment;
  }
}

static double delta_at(const rcv_varied_outline *outline, const place places[2], size_t region,
                       rcv_stem_axis axis) {
  double sum = 0;
  for (size_t i = 0; i < 2; i++) {
    const rcv_segment *delta = rcv_varied_outline_delta(outline, places[i].segment, region);
    sum += across(places[i].t == 1 ? rcv_segment_end(delta) : rcv_segment_point(delta, places[i].t),
                  axis);
  }
  return rcv_round(sum / 2);
}

void rcv_find_band_deltas(const rcv_varied_outline *outline, const rcv_stem_set *set,
                          const rcv_band *band, rcv_stem_axis axis, rcv_point *deltas) {
  /* A ghost has one real side, which the other follows. */
  const double sides[2] = {band->kind == RCV_BAND_TOP_GHOST ? band->high : band->low,
                           band->kind == RCV_BAND_BOTTOM_GHOST ? band->low : band->high};
  place places[2][2];
  for (size_t i = 0; i < 2; i++)
    find_places(&outline->base, find_leader(set, band, sides[i]), axis, places[i]);
  for (size_t r = 0; r < outline->region_count; r++)
    deltas[r] =
        (rcv_point){delta_at(outline, places[0], r, axis), delta_at(outline, places[1], r, axis)};
}

void rcv_stem_tracks_free(rcv_stem_tracks *tracks) {
  free(tracks->deltas.items);
  free(tracks->sides.items);
}

bool rcv_stem_tracks_start(rcv_stem_tracks *tracks, const rcv_varied_outline *outline,
                           const rcv_variation_model *model) {
  tracks->outline = outline;
  tracks->model = model;
  tracks->count = 0;
  const size_t axis_count = outline->axis_count;
  for (size_t r = 0, own = 0; r < outline->region_count; r++) {
    while (own + 1 < model->region_count &&
           memcmp(model->regions.items + own * axis_count, rcv_varied_outline_region(outline, r),
                  axis_count * sizeof(rcv_region_axis)) != 0)
      own++;
    tracks->model_regions[r] = (uint16_t)own;
  }
  return RCV_RESERVE(tracks->deltas, RCV_MAX_STEMS * outline->region_count) &&
         RCV_RESERVE(tracks->sides, RCV_MAX_STEMS * rcv_model_position_count(model));
}

static rcv_point *sides_of(const rcv_stem_tracks *tracks, size_t track) {
  return tracks->sides.items + track * rcv_model_position_count(tracks->model);
}

static rcv_band band_at(const rcv_stem_tracks *tracks, size_t track, size_t position) {
  rcv_band band = *tracks->bands[track];
  band.low = sides_of(tracks, track)[position].x;
  band.high = sides_of(tracks, track)[position].y;
  return band;
}

static bool is_within_reach(rcv_point sides) {
  return rcv_max(fabs(sides.x), fabs(sides.y)) <= RCV_FARTHEST_STEM_EDGE;
}

/* Sets the track's sides at each position, and returns whether they always make a stem. */
static bool place_sides(rcv_stem_tracks *tracks, size_t track, const rcv_point *deltas) {
  rcv_point varied[1 + RCV_MAX_GLYPH_REGIONS];
  varied[0] = (rcv_point){tracks->bands[track]->low, tracks->bands[track]->high};
  memset(varied + 1, 0, tracks->model->region_count * sizeof *varied);
  for (size_t r = 0; r < tracks->outline->region_count; r++) {
    if (!is_within_reach(rcv_scale(deltas[r], 2))) return false;
    varied[1 + tracks->model_regions[r]] = deltas[r];
  }
  for (size_t i = 0; i < rcv_model_position_count(tracks->model); i++) {
    const rcv_point sides = sides_of(tracks, track)[i] = rcv_model_value(tracks->model, i, varied);
    if (sides.x >= sides.y || !is_within_reach(sides)) return false;
  }
  return true;
}

static bool keep_order(const rcv_stem_tracks *tracks, size_t a, size_t b) {
  const bool is_first = rcv_band_precedes(tracks->bands[a], tracks->bands[b]);
  for (size_t i = 1; i < rcv_model_position_count(tracks->model); i++) {
    const rcv_band first = band_at(tracks, is_first ? a : b, i);
    const rcv_band second = band_at(tracks, is_first ? b : a, i);
    if (rcv_band_precedes(&second, &first)) return false;
  }
  return true;
}

bool rcv_stem_tracks_add(rcv_stem_tracks *tracks, const rcv_stem_set *set, const rcv_band *band,
                         rcv_stem_axis axis) {
  const size_t track = tracks->count;
  rcv_point *deltas = tracks->deltas.items + track * tracks->outline->region_count;
  tracks->bands[track] = band;
  tracks->axes[track] = axis;
  rcv_find_band_deltas(tracks->outline, set, band, axis, deltas);
  if (!place_sides(tracks, track, deltas)) return false;
  for (size_t other = 0; other < track; other++)
    if (tracks->axes[other] == axis && !keep_order(tracks, track, other)) return false;
  tracks->count++;
  return true;
}

bool rcv_stem_tracks_clash(const rcv_stem_tracks *tracks, size_t a, size_t b, double unit) {
  for (size_t i = 0; i < rcv_model_position_count(tracks->model); i++) {
    const rcv_band first = band_at(tracks, a, i), second = band_at(tracks, b, i);
    if (rcv_bands_clash(&first, &second, tracks->axes[a], unit)) return true;
  }
  return false;
}

void rcv_stem_tracks_get_deltas(const rcv_stem_tracks *tracks, size_t track,
                                rcv_stem_delta *deltas) {
  const size_t count = tracks->outline->region_count;
  for (size_t r = 0; r < count; r++) {
    const rcv_point sides = tracks->deltas.items[track * count + r];
    deltas[r] = (rcv_stem_delta){sides.x, sides.y};
  }
}
