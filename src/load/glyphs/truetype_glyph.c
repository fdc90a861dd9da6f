#include "load/glyphs/truetype_glyph.h"

#include <string.h>

void rcv_truetype_glyph_free(rcv_truetype_glyph *glyph) {
  rcv_contour_points_free(&glyph->contours);
  rcv_tuple_variations_free(&glyph->variations);
  free(glyph->components.items);
  free(glyph->placements.items);
  free(glyph->nodes.items);
  free(glyph->sources.items);
  free(glyph->moved_sources.items);
  *glyph = (rcv_truetype_glyph){0};
}

/* Decoding. */

typedef struct glyph_decoder {
  rcv_truetype_glyph *glyph;
  const rcv_truetype_tables *tables;
  const rcv_position *near;
  bool reads_points, reads_deltas;
  uint32_t *ancestors; /* the composite glyphs that lead to the one being read */
  size_t depth;
} glyph_decoder;

static rcv_status decode_node(glyph_decoder *decoder, uint32_t id, rcv_error *error);

static rcv_status fail_components(const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "its components are damaged: %s", cause);
}

/* A missing left side bearing leaves the outline where it is stored. */
static void set_phantoms(const rcv_truetype_tables *tables, uint32_t id, rcv_box box,
                         rcv_point *phantoms) {
  const double left = box.min.x - rcv_metrics_table_bearing(&tables->horizontal, id, box.min.x);
  const double top = box.max.y + rcv_metrics_table_bearing(&tables->vertical, id, 0);
  phantoms[RCV_PHANTOM_LEFT] = (rcv_point){left, 0};
  phantoms[RCV_PHANTOM_RIGHT] =
      (rcv_point){left + rcv_metrics_table_advance(&tables->horizontal, id), 0};
  phantoms[RCV_PHANTOM_TOP] = (rcv_point){0, top};
  phantoms[RCV_PHANTOM_BOTTOM] =
      (rcv_point){0, top - rcv_metrics_table_advance(&tables->vertical, id)};
}

/* Appends a node, with its sources: the points or the components that were read last. */
static bool add_node(rcv_truetype_glyph *glyph, rcv_glyph_node node) {
  const size_t end = node.first_source + node.source_count + RCV_PHANTOM_COUNT;
  if (!RCV_RESERVE(glyph->sources, end) || !RCV_PUSH(glyph->nodes, node)) return false;
  glyph->sources.count = end;
  rcv_point *sources = glyph->sources.items + node.first_source;
  const size_t first_point = glyph->contours.points.count - node.source_count;
  if (node.is_composite)
    for (size_t i = 0; i < node.source_count; i++)
      sources[i] = glyph->components.items[node.first_component + i].transform.shift;
  else if (node.source_count > 0)
    memcpy(sources, glyph->contours.points.items + first_point,
           node.source_count * sizeof *sources);
  return true;
}

static rcv_status check_component(const glyph_decoder *decoder, uint32_t id, rcv_error *error) {
  if (id >= decoder->tables->glyph_count)
    return fail_components("one is a glyph that does not exist", error);
  for (size_t i = 0; i < decoder->depth; i++)
    if (decoder->ancestors[i] == id) return fail_components("they contain each other", error);
  return RCV_OK;
}

static rcv_status decode_components(glyph_decoder *decoder, uint32_t id, rcv_glyph_node node,
                                    rcv_error *error) {
  if (decoder->depth == RCV_MAX_COMPONENT_DEPTH)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "its components nest deeper than the limit of %d",
                    RCV_MAX_COMPONENT_DEPTH);
  const rcv_truetype_glyph *glyph = decoder->glyph;
  const size_t first_point = glyph->contours.points.count;
  decoder->ancestors[decoder->depth++] = id;
  for (size_t i = 0; i < node.source_count; i++) {
    const rcv_glyf_component component = glyph->components.items[node.first_component + i];
    const size_t own_first = glyph->contours.points.count;
    RCV_TRY(check_component(decoder, component.glyph, error));
    RCV_TRY(decode_node(decoder, component.glyph, error));
    if (!(component.flags & RCV_ARGS_ARE_XY_VALUES) &&
        (first_point + component.parent_point >= own_first ||
         own_first + component.own_point >= glyph->contours.points.count + RCV_PHANTOM_COUNT))
      return fail_components("one is attached by a point that does not exist", error);
  }
  decoder->depth--;
  return RCV_OK;
}

static rcv_status decode_node(glyph_decoder *decoder, uint32_t id, rcv_error *error) {
  rcv_truetype_glyph *glyph = decoder->glyph;
  rcv_contour_points *contours = &glyph->contours;
  const size_t first_point = contours->points.count, first_contour = contours->contour_ends.count;
  rcv_glyph_node node = {.first_source = glyph->sources.count,
                         .first_component = glyph->components.count};
  rcv_glyph_description description;
  RCV_TRY(rcv_glyf_describe(&decoder->tables->glyf, id, &description, error));
  if (decoder->reads_points)
    RCV_TRY(rcv_glyf_read_contours(&decoder->tables->glyf, &description, contours, error));
  RCV_TRY(rcv_glyf_read_components(&description, &glyph->components, error));
  node.is_composite = description.number_of_contours < 0;
  node.source_count = node.is_composite ? glyph->components.count - node.first_component
                                        : contours->points.count - first_point;
  if (!add_node(glyph, node)) return RCV_FAIL_MEMORY(error);
  rcv_point *sources = glyph->sources.items + node.first_source;
  set_phantoms(decoder->tables, id, description.box, sources + node.source_count);

  if (decoder->reads_deltas) {
    const size_t contour_count = contours->contour_ends.count - first_contour;
    const rcv_gvar_target target = {
        .glyph = id,
        .points = sources,
        .point_count = node.source_count + RCV_PHANTOM_COUNT,
        .first_point = node.first_source,
        .contour_ends = contour_count ? contours->contour_ends.items + first_contour : NULL,
        .contour_count = contour_count,
        .contour_base = first_point};
    RCV_TRY(
        rcv_gvar_read(&decoder->tables->gvar, &target, decoder->near, &glyph->variations, error));
  }
  return node.is_composite ? decode_components(decoder, id, node, error) : RCV_OK;
}

static rcv_status decode(glyph_decoder decoder, uint32_t id, rcv_error *error) {
  rcv_truetype_glyph *glyph = decoder.glyph;
  rcv_contour_points *contours = &glyph->contours;
  contours->points.count = contours->flags.count = contours->contour_ends.count = 0;
  glyph->components.count = glyph->nodes.count = glyph->sources.count = 0;
  rcv_tuple_variations_clear(&glyph->variations);
  uint32_t ancestors[RCV_MAX_COMPONENT_DEPTH];
  decoder.ancestors = ancestors;
  RCV_TRY(decode_node(&decoder, id, error));
  const rcv_glyph_node root = glyph->nodes.items[0];
  glyph->component_count = glyph->placements.count = root.is_composite ? root.source_count : 0;
  if (!RCV_RESERVE(glyph->placements, glyph->component_count) ||
      !RCV_RESERVE(glyph->moved_sources, glyph->sources.count))
    return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

rcv_status rcv_truetype_glyph_decode(rcv_truetype_glyph *glyph, const rcv_truetype_tables *tables,
                                     uint32_t id, const rcv_position *near, rcv_error *error) {
  return decode((glyph_decoder){.glyph = glyph,
                                .tables = tables,
                                .near = near,
                                .reads_points = true,
                                .reads_deltas = !near || !rcv_position_is_default(near)},
                id, error);
}

bool rcv_truetype_glyph_decode_components(rcv_truetype_glyph *glyph,
                                          const rcv_truetype_tables *tables, uint32_t id) {
  return decode((glyph_decoder){.glyph = glyph, .tables = tables}, id, NULL) == RCV_OK;
}

/* Placing. */

typedef struct glyph_placer {
  rcv_truetype_glyph *glyph;
  const rcv_point *sources;
  size_t next_node, next_point;
} glyph_placer;

static void place_node(glyph_placer *placer, rcv_point phantoms[RCV_PHANTOM_COUNT]);

static bool has_scaled_offset(uint16_t flags) {
  return (flags & (RCV_SCALED_COMPONENT_OFFSET | RCV_UNSCALED_COMPONENT_OFFSET)) ==
         RCV_SCALED_COMPONENT_OFFSET;
}

/* Places a component's glyph, moves its points into its parent, and returns that transform. */
static rcv_transform place_component(glyph_placer *placer, const rcv_glyf_component *component,
                                     rcv_point offset, size_t parent_first,
                                     rcv_point phantoms[RCV_PHANTOM_COUNT]) {
  rcv_point *points = placer->glyph->contours.points.items;
  const size_t first = placer->next_point;
  place_node(placer, phantoms);
  const size_t count = placer->next_point - first;
  rcv_transform transform = component->transform;
  transform.shift = (rcv_point){0, 0};
  if (!(component->flags & RCV_ARGS_ARE_XY_VALUES)) {
    const size_t own = component->own_point;
    const rcv_point matched = own < count ? points[first + own] : phantoms[own - count];
    offset = rcv_sub(points[parent_first + component->parent_point],
                     rcv_transform_point(&transform, matched));
  } else if (has_scaled_offset(component->flags)) {
    offset = rcv_transform_point(&transform, offset);
  }
  transform.shift = offset;
  for (size_t i = first; i < first + count; i++)
    points[i] = rcv_transform_point(&transform, points[i]);
  return transform;
}

static void place_node(glyph_placer *placer, rcv_point phantoms[RCV_PHANTOM_COUNT]) {
  rcv_truetype_glyph *glyph = placer->glyph;
  const bool is_root = placer->next_node == 0;
  const rcv_glyph_node node = glyph->nodes.items[placer->next_node++];
  const rcv_point *sources = placer->sources + node.first_source;
  const size_t first = placer->next_point;
  memcpy(phantoms, sources + node.source_count, RCV_PHANTOM_COUNT * sizeof *phantoms);
  if (!node.is_composite) {
    if (node.source_count > 0)
      memcpy(glyph->contours.points.items + first, sources, node.source_count * sizeof *sources);
    placer->next_point += node.source_count;
    return;
  }
  for (size_t i = 0; i < node.source_count; i++) {
    const rcv_glyf_component *component = &glyph->components.items[node.first_component + i];
    rcv_point own[RCV_PHANTOM_COUNT];
    rcv_transform transform = place_component(placer, component, sources[i], first, own);
    /* The specification gives this flag the advance width and the side bearings only. */
    if (component->flags & RCV_USE_MY_METRICS) {
      phantoms[RCV_PHANTOM_LEFT] = own[RCV_PHANTOM_LEFT];
      phantoms[RCV_PHANTOM_RIGHT] = own[RCV_PHANTOM_RIGHT];
    }
    if (!is_root) continue;
    transform.shift = rcv_transform_point(&transform, (rcv_point){own[RCV_PHANTOM_LEFT].x, 0});
    glyph->placements.items[i] = transform;
  }
}

static void place_sources(rcv_truetype_glyph *glyph, const rcv_point *sources) {
  glyph_placer placer = {.glyph = glyph, .sources = sources};
  rcv_point phantoms[RCV_PHANTOM_COUNT];
  place_node(&placer, phantoms);
  const double left = phantoms[RCV_PHANTOM_LEFT].x;
  glyph->advance_width = phantoms[RCV_PHANTOM_RIGHT].x - left;
  glyph->vertical_origin = phantoms[RCV_PHANTOM_TOP].y;
  glyph->advance_height = glyph->vertical_origin - phantoms[RCV_PHANTOM_BOTTOM].y;
  if (left == 0) return;
  for (size_t i = 0; i < placer.next_point; i++) glyph->contours.points.items[i].x -= left;
  for (size_t i = 0; i < glyph->component_count; i++) glyph->placements.items[i].shift.x -= left;
}

static rcv_point *copy_sources(rcv_truetype_glyph *glyph) {
  return memcpy(glyph->moved_sources.items, glyph->sources.items,
                glyph->sources.count * sizeof *glyph->sources.items);
}

void rcv_truetype_glyph_place(rcv_truetype_glyph *glyph, const rcv_position *position) {
  rcv_point *sources = glyph->sources.items;
  if (glyph->variations.tuples.count > 0) {
    sources = copy_sources(glyph);
    rcv_tuple_variations_apply(&glyph->variations, position, sources);
  }
  place_sources(glyph, sources);
}

void rcv_truetype_glyph_place_group(rcv_truetype_glyph *glyph, const size_t *groups, size_t group) {
  const rcv_tuple_variations *variations = &glyph->variations;
  rcv_point *sources = copy_sources(glyph);
  for (size_t t = 0; t < variations->tuples.count; t++) {
    if (groups[t] != group) continue;
    const rcv_tuple tuple = variations->tuples.items[t];
    rcv_point *moved = sources + tuple.first_point;
    for (size_t i = 0; i < tuple.point_count; i++)
      moved[i] = rcv_add(moved[i], variations->deltas.items[tuple.first_delta + i]);
  }
  place_sources(glyph, sources);
}
