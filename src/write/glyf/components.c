/* Glyphs are taken in order of their number of contours, and those that stay simple become bases.
 * Contours are sorted in a way that moving them does not change. So the first contour of a glyph
 * that is still uncovered must be the first of some base, and a hash of it finds the candidates. */
#include "write/glyf/components.h"

/* The bases that are tried for one contour. This caps the work on fonts whose glyphs all share one
 * frame. */
enum { MAX_CANDIDATES = 64 };

typedef struct contour_key {
  uint64_t shape; /* a hash of the points, as seen from the lowest one */
  int32_t x, y;   /* of that point */
  uint16_t first, count, lowest;
} contour_key;

typedef struct matched_glyph {
  rcv_point_glyph points;
  contour_key *contours;
  uint32_t next_base; /* in the same bucket; 0 at the end, as .notdef is never a base */
} matched_glyph;

typedef struct matcher {
  matched_glyph *glyphs;
  contour_key *keys;
  uint32_t *buckets;
  uint32_t glyph_count;
} matcher;

/* The number of the point that lies `step` places after the contour's lowest. */
static size_t point_after_lowest(const contour_key *key, size_t step) {
  const size_t point = key->lowest + step;
  return point < (size_t)key->first + key->count ? point : point - key->count;
}

static contour_key make_key(const rcv_stored_point *points, uint32_t first, uint32_t end) {
  const uint64_t fnv_prime = 0x100000001B3;
  uint32_t lowest = first;
  for (uint32_t i = first + 1; i < end; i++)
    if (points[i].y != points[lowest].y ? points[i].y < points[lowest].y
                                        : points[i].x < points[lowest].x)
      lowest = i;
  contour_key key = {.x = points[lowest].x,
                     .y = points[lowest].y,
                     .first = (uint16_t)first,
                     .count = (uint16_t)(end - first),
                     .lowest = (uint16_t)lowest};
  for (size_t step = 0; step < key.count; step++) {
    const rcv_stored_point point = points[point_after_lowest(&key, step)];
    key.shape =
        (key.shape ^ (uint16_t)(point.x - key.x) ^ (uint32_t)(point.y - key.y) << 16) * fnv_prime +
        point.is_on_curve;
  }
  return key;
}

/* The contour of the most points comes first, which makes the letter the first component. */
static int compare_places(const void *first, const void *second) {
  const contour_key *a = first, *b = second;
  if (a->count != b->count) return b->count - a->count;
  if (a->shape != b->shape) return a->shape < b->shape ? -1 : 1;
  return a->x != b->x ? a->x - b->x : a->y - b->y;
}

static int compare_keys(const void *first, const void *second) {
  const int order = compare_places(first, second);
  return order ? order : ((const contour_key *)first)->first - ((const contour_key *)second)->first;
}

/* One base, tried at one place in one glyph. */
typedef struct trial {
  const matched_glyph *own, *base;
  rcv_found_component component;
} trial;

/* Whether two contours are the component's offset apart, in these points or deltas of their glyphs.
 */
static bool move_together(const trial *self, const contour_key *own, const contour_key *base,
                          const rcv_stored_point *own_points, const rcv_stored_point *base_points) {
  const rcv_point offset = rcv_component_offset(self->component, own_points, base_points);
  if (rcv_max(fabs(offset.x), fabs(offset.y)) > INT16_MAX) return false;
  for (size_t step = 0; step < own->count; step++) {
    const size_t i = point_after_lowest(own, step), k = point_after_lowest(base, step);
    if (self->own->points.points[i].is_on_curve != self->base->points.points[k].is_on_curve ||
        !rcv_same_point(rcv_delta_of(own_points, i), rcv_add(rcv_delta_of(base_points, k), offset)))
      return false;
  }
  return true;
}

static bool contours_match(const trial *self, const contour_key *own, const contour_key *base) {
  const rcv_point_glyph *both[] = {&self->own->points, &self->base->points};
  if (!move_together(self, own, base, both[0]->points, both[1]->points)) return false;
  for (size_t i = 0; i < RCV_COUNT_OF(both); i++)
    for (size_t r = 0; r < both[i]->region_count; r++) {
      const rcv_region_axis *region = rcv_point_glyph_region(both[i], r);
      if (!move_together(self, own, base, rcv_point_glyph_deltas(both[0], region),
                         rcv_point_glyph_deltas(both[1], region)))
        return false;
    }
  return true;
}

/* Adds the contours that the base accounts for to `*covered`, if it accounts for all of its own. */
static bool try_base(const trial *self, uint64_t *covered) {
  const matched_glyph *own = self->own, *base = self->base;
  const rcv_point offset =
      rcv_component_offset(self->component, own->points.points, base->points.points);
  uint64_t taken = *covered;
  size_t next = 0;
  for (size_t c = 0; c < base->points.contour_count; c++, next++) {
    contour_key wanted = base->contours[c];
    wanted.x += (int32_t)offset.x;
    wanted.y += (int32_t)offset.y;
    while (next < own->points.contour_count &&
           ((taken >> next & 1) || compare_places(&own->contours[next], &wanted) != 0))
      next++;
    if (next == own->points.contour_count ||
        !contours_match(self, &own->contours[next], &base->contours[c]))
      return false;
    taken |= (uint64_t)1 << next;
  }
  *covered = taken;
  return true;
}

static uint32_t *bucket_of(const matcher *self, const contour_key *key) {
  return &self->buckets[key->shape % self->glyph_count];
}

/* A bucket lists the bases of the most contours first. */
static bool cover_contour(const matcher *self, const matched_glyph *own, const contour_key *key,
                          uint64_t *covered, rcv_found_component *component) {
  uint32_t id = *bucket_of(self, key);
  for (int tries = 0; id != 0 && tries < MAX_CANDIDATES; tries++) {
    const matched_glyph *base = &self->glyphs[id];
    if (!base->contours) return false;
    *component = (rcv_found_component){(uint16_t)id, base->contours[0].lowest, key->lowest};
    if (base->contours[0].shape == key->shape && try_base(&(trial){own, base, *component}, covered))
      return true;
    id = base->next_base;
  }
  return false;
}

/* Returns false when memory runs out. */
static bool match_glyph(const matcher *self, uint32_t id, rcv_found_components *found) {
  matched_glyph *own = &self->glyphs[id];
  const size_t first = found->all.count;
  uint64_t covered = 0;
  for (size_t c = 0; c < own->points.contour_count; c++) {
    if (covered >> c & 1) continue;
    rcv_found_component component;
    if (!cover_contour(self, own, &own->contours[c], &covered, &component)) {
      found->all.count = first;
      own->next_base = *bucket_of(self, own->contours);
      *bucket_of(self, own->contours) = id;
      return true;
    }
    if (!RCV_PUSH(found->all, component)) return false;
  }
  found->of_glyph[id] = (rcv_component_list){(uint32_t)first, (uint32_t)(found->all.count - first)};
  return true;
}

/* Subsetters empty .notdef, so it takes no part. */
static bool make_keys(matcher *self, const rcv_draft *draft) {
  size_t key_count = 0;
  for (uint32_t id = 1; id < self->glyph_count; id++) {
    const rcv_point_glyph points = rcv_point_glyph_open(&draft->glyphs[id]);
    if (points.contour_count > RCV_MAX_MATCHED_CONTOURS) continue;
    self->glyphs[id].points = points;
    key_count += points.contour_count;
  }
  contour_key *next = self->keys = calloc(key_count + 1, sizeof *self->keys);
  for (uint32_t id = 1; next && id < self->glyph_count; id++) {
    const rcv_point_glyph *points = &self->glyphs[id].points;
    for (size_t c = 0; c < points->contour_count; c++)
      next[c] =
          make_key(points->points, c ? points->contour_ends[c - 1] : 0, points->contour_ends[c]);
    qsort(next, points->contour_count, sizeof *next, compare_keys);
    self->glyphs[id].contours = next;
    next += points->contour_count;
  }
  return self->keys != NULL;
}

rcv_status rcv_find_components(const rcv_draft *draft, rcv_found_components *found,
                               rcv_error *error) {
  matcher self = {.glyphs = calloc(draft->glyph_count, sizeof *self.glyphs),
                  .buckets = calloc(draft->glyph_count, sizeof *self.buckets),
                  .glyph_count = draft->glyph_count};
  found->of_glyph = calloc(draft->glyph_count, sizeof *found->of_glyph);
  bool has_memory = self.glyphs && self.buckets && found->of_glyph && make_keys(&self, draft);
  for (size_t count = 1; count <= RCV_MAX_MATCHED_CONTOURS; count++)
    for (uint32_t id = 1; has_memory && id < draft->glyph_count; id++)
      if (self.glyphs[id].points.contour_count == count) has_memory = match_glyph(&self, id, found);
  free(self.glyphs);
  free(self.keys);
  free(self.buckets);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}

void rcv_found_components_free(rcv_found_components *found) {
  free(found->all.items);
  free(found->of_glyph);
}
