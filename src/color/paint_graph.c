#include "color/paint_graph.h"

#include "outline/affine.h"
#include "spec/colr.h"

/* A step is a paint, a colour stop, or this many segments or deltas. */
enum { SEGMENTS_IN_A_STEP = 4, DELTAS_IN_A_STEP = 64, MAX_GLYPH_STEPS = 100000 };

/* Of any entry of a transform, which keeps all later arithmetic finite. */
#define MAX_MATRIX_ENTRY 1e9

typedef struct graph_walk {
  rcv_paint_source *source;
  rcv_paint_values *values;
  rcv_painting *painting;
  size_t ancestors[RCV_COLR_MAX_DEPTH], depth;
  rcv_error *error;
} graph_walk;

static rcv_status add_paint(graph_walk *walk, size_t paint, const rcv_transform *map);

static rcv_status fail_damaged(const graph_walk *walk, const char *cause) {
  return RCV_FAIL(walk->error, RCV_ERROR_DAMAGED, "its paint graph %s", cause);
}

static rcv_status spend(graph_walk *walk, size_t steps) {
  rcv_delta_tally *tally = &walk->values->tally;
  walk->painting->steps += steps + tally->steps / DELTAS_IN_A_STEP;
  tally->steps %= DELTAS_IN_A_STEP;
  if (walk->values->reader.failed || tally->failed) return fail_damaged(walk, "is damaged");
  if (walk->painting->steps <= MAX_GLYPH_STEPS) return RCV_OK;
  return RCV_FAIL(walk->error, RCV_ERROR_LIMIT, "its paint graph is over the limit of %d steps",
                  MAX_GLYPH_STEPS);
}

static rcv_status add_nothing(graph_walk *walk) {
  return rcv_painting_add_leaf(walk->painting, (rcv_paint){.kind = RCV_PAINT_LAYERS}, walk->error);
}

static rcv_status add_solid(graph_walk *walk, rcv_color color) {
  const rcv_paint solid = {.kind = RCV_PAINT_SOLID, .color = color};
  return rcv_painting_add_leaf(walk->painting, solid, walk->error);
}

static rcv_status add_child(graph_walk *walk, size_t paint, size_t field,
                            const rcv_transform *map) {
  return add_paint(walk, rcv_paint_follow(walk->values, paint, field), map);
}

static rcv_status add_layers(graph_walk *walk, size_t paint, const rcv_transform *map) {
  const size_t count = rcv_read_u8(&walk->values->reader, paint + RCV_COLR_NUM_LAYERS_AT);
  const size_t first = rcv_read_u32(&walk->values->reader, paint + RCV_COLR_FIRST_LAYER_INDEX_AT);
  size_t index;
  RCV_TRY(rcv_painting_begin(walk->painting, (rcv_paint){.kind = RCV_PAINT_LAYERS}, &index,
                             walk->error));
  for (size_t i = 0; i < count; i++) {
    const size_t layer = rcv_colr_find_layer_paint(&walk->source->table, first + i);
    if (!layer) return fail_damaged(walk, "calls for a layer that the font lacks");
    RCV_TRY(add_paint(walk, layer, map));
  }
  rcv_painting_end(walk->painting, index);
  return RCV_OK;
}

static rcv_status add_gradient(graph_walk *walk, size_t paint, const rcv_transform *map) {
  rcv_painting *painting = walk->painting;
  rcv_gradient gradient = rcv_read_gradient(walk->values, paint);
  gradient.transform = *map;
  gradient.first_stop = (uint32_t)painting->stops.count;
  if (!RCV_RESERVE(painting->stops, painting->stops.count + gradient.stop_count + 1))
    return RCV_FAIL_MEMORY(walk->error);
  rcv_color_stop *stops = painting->stops.items + gradient.first_stop;
  for (uint32_t i = 0; i < gradient.stop_count; i++) {
    stops[i] = rcv_read_color_stop(walk->values, paint, (uint16_t)i);
    RCV_TRY(spend(walk, 1));
  }
  if (!rcv_gradient_normalize(&gradient, stops)) return add_nothing(walk);
  painting->stops.count += gradient.stop_count;
  return rcv_painting_add_leaf(
      painting, (rcv_paint){.kind = RCV_PAINT_GRADIENT, .gradient = gradient}, walk->error);
}

/* `map` may be NULL. */
static rcv_status begin_glyph_clip(graph_walk *walk, uint32_t glyph, const rcv_transform *map,
                                   size_t *index) {
  if (glyph >= walk->source->glyph_count || !walk->source->outlines)
    return RCV_FAIL(walk->error, RCV_ERROR_DAMAGED,
                    "the font's tables call for glyph %u, which it lacks", glyph);
  rcv_outline *outline;
  RCV_TRY(rcv_painting_begin_clip(walk->painting, index, &outline, walk->error));
  RCV_TRY(rcv_glyph_reader_load(walk->source->outlines, glyph, outline, NULL, walk->error));
  if (map) rcv_outline_transform(outline, map);
  RCV_TRY(rcv_outline_finish(outline, walk->error));
  return spend(walk, outline->segments.count / SEGMENTS_IN_A_STEP);
}

static rcv_status add_glyph(graph_walk *walk, size_t paint, const rcv_transform *map) {
  const uint32_t glyph = rcv_read_u16(&walk->values->reader, paint + RCV_COLR_GLYPH_ID_AT);
  size_t index;
  RCV_TRY(begin_glyph_clip(walk, glyph, map, &index));
  RCV_TRY(add_child(walk, paint, RCV_COLR_CHILD_AT, map));
  rcv_painting_end(walk->painting, index);
  return RCV_OK;
}

static bool holds(rcv_box outer, rcv_box inner) {
  return outer.min.x <= inner.min.x && outer.min.y <= inner.min.y && outer.max.x >= inner.max.x &&
         outer.max.y >= inner.max.y;
}

static rcv_status add_clipped(graph_walk *walk, size_t paint, rcv_box box,
                              const rcv_transform *map) {
  rcv_painting *painting = walk->painting;
  size_t index;
  rcv_outline *outline;
  RCV_TRY(rcv_painting_begin_clip(painting, &index, &outline, walk->error));
  if (!rcv_box_is_empty(box)) rcv_draw_box(outline, box);
  rcv_outline_transform(outline, map);
  RCV_TRY(rcv_outline_finish(outline, walk->error));
  RCV_TRY(add_paint(walk, paint, map));
  /* Most clip boxes cut nothing, and would only thin the pixels of an edge that they share. */
  rcv_paint *clip = &painting->paints.items[index];
  if (map->xy == 0 && map->yx == 0 && !rcv_box_is_empty(box) &&
      holds(rcv_transform_box(map, box), clip[1].box))
    clip->kind = RCV_PAINT_LAYERS;
  rcv_painting_end(painting, index);
  return RCV_OK;
}

static rcv_status add_color_glyph(graph_walk *walk, uint32_t glyph, const rcv_transform *map) {
  const size_t paint = rcv_colr_find_paint(&walk->source->table, glyph);
  if (!paint) return fail_damaged(walk, "calls for a colour glyph that the font lacks");
  const size_t clip_box = rcv_colr_find_clip_box(&walk->source->table, glyph);
  if (!clip_box) return add_paint(walk, paint, map);
  return add_clipped(walk, paint, rcv_read_clip_box(walk->values, clip_box), map);
}

static rcv_status add_transformed(graph_walk *walk, size_t paint, const rcv_transform *map) {
  const rcv_transform own = rcv_read_paint_transform(walk->values, paint);
  const rcv_transform both = rcv_transform_compose(map, &own);
  const double entries[] = {both.xx, both.xy, both.yx, both.yy, both.shift.x, both.shift.y};
  for (size_t i = 0; i < RCV_COUNT_OF(entries); i++)
    if (!(fabs(entries[i]) <= MAX_MATRIX_ENTRY))
      return RCV_FAIL(walk->error, RCV_ERROR_LIMIT,
                      "its paint graph scales or moves a paint by more than %.0f",
                      MAX_MATRIX_ENTRY);
  return add_child(walk, paint, RCV_COLR_CHILD_AT, &both);
}

/* The modes that need no second layer become plain paints, and each DEST mode becomes the SRC mode
 * before it with its paints swapped. The specification treats an unknown mode as CLEAR. */
static rcv_status add_composite(graph_walk *walk, size_t paint, const rcv_transform *map) {
  uint8_t mode = rcv_read_u8(&walk->values->reader, paint + RCV_COLR_COMPOSITE_MODE_AT);
  if (mode == RCV_COMPOSITE_CLEAR || mode >= RCV_COMPOSITE_MODE_COUNT) return add_nothing(walk);
  const bool is_swapped = mode <= RCV_COMPOSITE_DEST_ATOP && mode % 2 == 0;
  const size_t source = is_swapped ? RCV_COLR_BACKDROP_AT : RCV_COLR_CHILD_AT;
  const size_t backdrop = is_swapped ? RCV_COLR_CHILD_AT : RCV_COLR_BACKDROP_AT;
  if (is_swapped) mode--;
  if (mode == RCV_COMPOSITE_SRC) return add_child(walk, paint, source, map);
  const rcv_paint both = {.kind = mode == RCV_COMPOSITE_SRC_OVER ? RCV_PAINT_LAYERS
                                                                 : RCV_PAINT_COMPOSITE,
                          .mode = mode};
  size_t index;
  RCV_TRY(rcv_painting_begin(walk->painting, both, &index, walk->error));
  RCV_TRY(add_child(walk, paint, backdrop, map));
  RCV_TRY(add_child(walk, paint, source, map));
  rcv_painting_end(walk->painting, index);
  return RCV_OK;
}

static rcv_status add_by_format(graph_walk *walk, size_t paint, const rcv_transform *map) {
  rcv_reader *reader = &walk->values->reader;
  const uint32_t format = rcv_read_u8(reader, paint);
  RCV_TRY(spend(walk, 1));
  if (format < RCV_COLR_LAYERS || format > RCV_COLR_COMPOSITE)
    return RCV_FAIL(walk->error, RCV_ERROR_UNSUPPORTED, "it has a paint of the unknown format %u",
                    format);
  switch (rcv_colr_static_format(format)) {
  case RCV_COLR_LAYERS: return add_layers(walk, paint, map);
  case RCV_COLR_SOLID: return add_solid(walk, rcv_read_solid(walk->values, paint));
  case RCV_COLR_LINEAR_GRADIENT:
  case RCV_COLR_RADIAL_GRADIENT:
  case RCV_COLR_SWEEP_GRADIENT: return add_gradient(walk, paint, map);
  case RCV_COLR_GLYPH: return add_glyph(walk, paint, map);
  case RCV_COLR_COLR_GLYPH:
    return add_color_glyph(walk, rcv_read_u16(reader, paint + RCV_COLR_COLR_GLYPH_ID_AT), map);
  case RCV_COLR_COMPOSITE: return add_composite(walk, paint, map);
  default: return add_transformed(walk, paint, map);
  }
}

/* Adds exactly one subtree to the painting. */
static rcv_status add_paint(graph_walk *walk, size_t paint, const rcv_transform *map) {
  RCV_TRY(spend(walk, 0));
  for (size_t i = 0; i < walk->depth; i++)
    if (walk->ancestors[i] == paint) return fail_damaged(walk, "has a cycle");
  if (walk->depth == RCV_COLR_MAX_DEPTH)
    return RCV_FAIL(walk->error, RCV_ERROR_LIMIT, "its paint graph is over %d paints deep",
                    RCV_COLR_MAX_DEPTH);
  walk->ancestors[walk->depth++] = paint;
  const rcv_status status = add_by_format(walk, paint, map);
  walk->depth--;
  return status;
}

static graph_walk start_walk(rcv_paint_source *source, rcv_painting *painting, rcv_error *error) {
  source->values.reader.failed = false;
  source->values.tally = (rcv_delta_tally){0};
  return (graph_walk){
      .source = source, .values = &source->values, .painting = painting, .error = error};
}

rcv_status rcv_unroll_paint_graph(rcv_paint_source *source, uint32_t glyph, rcv_painting *painting,
                                  rcv_error *error) {
  graph_walk walk = start_walk(source, painting, error);
  RCV_TRY(add_color_glyph(&walk, glyph, &RCV_IDENTITY));
  RCV_TRY(spend(&walk, 0));
  if (isinf(painting->paints.items[0].box.max.x))
    return fail_damaged(&walk, "fills the whole plane, and has no clip box");
  return RCV_OK;
}

rcv_status rcv_unroll_layers(rcv_paint_source *source, uint32_t glyph, rcv_painting *painting,
                             rcv_error *error) {
  enum { PALETTE_INDEX_AT = 2 };
  graph_walk walk = start_walk(source, painting, error);
  const rcv_glyph_records layers = rcv_colr_find_layers(&source->table, glyph);
  size_t root, clip;
  RCV_TRY(rcv_painting_begin(painting, (rcv_paint){.kind = RCV_PAINT_LAYERS}, &root, error));
  for (size_t i = 0; i < layers.count; i++) {
    const size_t record = layers.at + i * RCV_COLR_LAYER_RECORD_SIZE;
    const uint32_t entry = rcv_read_u16(&walk.values->reader, record + PALETTE_INDEX_AT);
    painting->steps++;
    RCV_TRY(begin_glyph_clip(&walk, rcv_read_u16(&walk.values->reader, record), NULL, &clip));
    RCV_TRY(add_solid(&walk, rcv_palette_color(&walk.values->palette, entry)));
    rcv_painting_end(painting, clip);
  }
  rcv_painting_end(painting, root);
  return RCV_OK;
}
