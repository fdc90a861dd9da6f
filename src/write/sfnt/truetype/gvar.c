/* The deltas of new outlines. Those of the phantom points come from the finished HVAR and VVAR:
 * some readers know no other advances, and TrueType has no other vertical origins. */
#include "write/sfnt/truetype/truetype.h"

#include "load/glyphs/truetype_glyph.h"
#include "spec/sfnt.h"
#include "write/glyf/gvar_builder.h"

typedef struct gvar_job {
  const rcv_sfnt *sfnt;
  const rcv_found_components *found;
  rcv_metrics_table horizontal, vertical;
  bool hangs_from_top; /* the source's vertical origins are a bearing above its outlines */
  rcv_gvar_builder builder;
} gvar_job;

/* The functions that return bool give false when memory runs out. */

static bool add_point_deltas(rcv_gvar_builder *builder, const rcv_point_glyph *glyph) {
  for (size_t r = 0; r < glyph->region_count; r++) {
    rcv_point *deltas = rcv_gvar_deltas(builder, rcv_point_glyph_region(glyph, r));
    if (!deltas) return false;
    for (size_t i = 0; i < glyph->point_count; i++)
      deltas[i] = rcv_delta_of(glyph->deltas + r * glyph->point_count, i);
  }
  return true;
}

static bool add_offset_deltas(gvar_job *self, const rcv_point_glyph *glyph,
                              rcv_found_component component, size_t index) {
  const rcv_point_glyph base = rcv_point_glyph_open(&self->sfnt->draft->glyphs[component.base]);
  const rcv_point_glyph *both[] = {glyph, &base};
  for (size_t i = 0; i < RCV_COUNT_OF(both); i++)
    for (size_t r = 0; r < both[i]->region_count; r++) {
      const rcv_region_axis *region = rcv_point_glyph_region(both[i], r);
      rcv_point *deltas = rcv_gvar_deltas(&self->builder, region);
      if (!deltas) return false;
      deltas[index] = rcv_component_offset(component, rcv_point_glyph_deltas(glyph, region),
                                           rcv_point_glyph_deltas(&base, region));
    }
  return true;
}

static rcv_point *phantom_deltas(rcv_gvar_builder *builder, const rcv_region_axis *region) {
  rcv_point *deltas = rcv_gvar_deltas(builder, region);
  return deltas ? deltas + builder->points.count - RCV_PHANTOM_COUNT : NULL;
}

/* How a change of one unit in a metric moves each phantom point. */
typedef rcv_point phantom_moves[RCV_PHANTOM_COUNT];
static const phantom_moves of_width = {[RCV_PHANTOM_RIGHT] = {1, 0}};
static const phantom_moves of_height = {[RCV_PHANTOM_BOTTOM] = {0, -1}};
static const phantom_moves of_origin = {[RCV_PHANTOM_TOP] = {0, 1}, [RCV_PHANTOM_BOTTOM] = {0, 1}};

static bool move_phantoms(rcv_gvar_builder *builder, const rcv_region_axis *region,
                          const phantom_moves moves, double change) {
  if (change == 0) return true;
  rcv_point *phantoms = phantom_deltas(builder, region);
  for (size_t i = 0; phantoms && i < RCV_PHANTOM_COUNT; i++)
    phantoms[i] = rcv_add(phantoms[i], rcv_scale(moves[i], change));
  return phantoms != NULL;
}

static bool add_metric_deltas(rcv_gvar_builder *builder, const rcv_variation_store *store,
                              rcv_delta_set_index index, const phantom_moves moves) {
  rcv_variation_data data;
  if (!rcv_variation_data_open(&data, store, index.outer)) return true;
  for (size_t i = 0; index.inner < data.item_count && i < data.region_index_count; i++) {
    rcv_region_axis region[RCV_MAX_AXES];
    if (rcv_variation_data_axes(&data, store, i, region) &&
        !move_phantoms(builder, region, moves, rcv_variation_data_delta(&data, index.inner, i)))
      return false;
  }
  return true;
}

/* The top of an outline is not linear in the deltas, so the origin follows the point that is
 * highest in the default master. */
static bool follow_top(rcv_gvar_builder *builder, const rcv_point_glyph *glyph) {
  size_t top = 0;
  for (size_t i = 1; i < glyph->point_count; i++)
    if (glyph->points[i].y > glyph->points[top].y) top = i;
  for (size_t r = 0; glyph->point_count > 0 && r < glyph->region_count; r++)
    if (!move_phantoms(builder, rcv_point_glyph_region(glyph, r), of_origin,
                       glyph->deltas[r * glyph->point_count + top].y))
      return false;
  return true;
}

static bool add_phantom_deltas(gvar_job *self, const rcv_point_glyph *glyph, uint32_t id) {
  const rcv_metrics_table *hvar = &self->horizontal, *vvar = &self->vertical;
  const rcv_delta_set_map *origins =
      self->hangs_from_top ? &vvar->top_bearing_mapping : &vvar->origin_mapping;
  rcv_gvar_builder *builder = &self->builder;
  return add_metric_deltas(builder, &hvar->store,
                           rcv_delta_set_map_find(&hvar->advance_mapping, id), of_width) &&
         add_metric_deltas(builder, &vvar->store,
                           rcv_delta_set_map_find(&vvar->advance_mapping, id), of_height) &&
         (origins->map_count == 0 ||
          add_metric_deltas(builder, &vvar->store, rcv_delta_set_map_find(origins, id),
                            of_origin)) &&
         (!self->hangs_from_top || follow_top(builder, glyph));
}

static rcv_status add_glyph(gvar_job *self, uint32_t id, rcv_error *error) {
  const rcv_point_glyph glyph = rcv_point_glyph_open(&self->sfnt->draft->glyphs[id]);
  const rcv_component_list list = self->found->of_glyph[id];
  const rcv_tuple_points simple = {glyph.points, glyph.contour_ends, glyph.contour_count,
                                   glyph.point_count + RCV_PHANTOM_COUNT};
  const rcv_tuple_points composite = {.count = (size_t)list.count + RCV_PHANTOM_COUNT};
  rcv_gvar_start_glyph(&self->builder, list.count > 0 ? composite : simple);
  bool has_memory = list.count > 0 || add_point_deltas(&self->builder, &glyph);
  for (size_t i = 0; has_memory && i < list.count; i++)
    has_memory = add_offset_deltas(self, &glyph, self->found->all.items[list.first + i], i);
  if (!has_memory || !add_phantom_deltas(self, &glyph, id)) return RCV_FAIL_MEMORY(error);
  return rcv_gvar_end_glyph(&self->builder, error);
}

static rcv_status write_table(gvar_job *self, rcv_buffer *table, rcv_error *error) {
  for (uint32_t id = 0; id < self->sfnt->draft->glyph_count; id++)
    RCV_TRY(rcv_blame_glyph(self->sfnt->source, id, add_glyph(self, id, error), error));
  return rcv_gvar_write(&self->builder, table, error);
}

/* All maps but that of the advances describe the old outlines, and the phantom points replace them.
 */
static void drop_mappings(rcv_table_set *tables, uint32_t tag, size_t header_size) {
  for (size_t field = RCV_HVAR_LSB_MAPPING_OFFSET; field < header_size; field += sizeof(uint32_t))
    rcv_table_set_write_u32(tables, tag, field, 0);
}

rcv_status rcv_sfnt_make_gvar(const rcv_sfnt *sfnt, const rcv_found_components *components,
                              rcv_error *error) {
  const rcv_bytes none = {0};
  const rcv_font_info *info = rcv_font_get_info(sfnt->source);
  gvar_job self = {.sfnt = sfnt,
                   .found = components,
                   .horizontal = rcv_metrics_table_horizontal(
                       none, none, rcv_table_set_get(sfnt->tables, RCV_TAG_HVAR)),
                   .vertical = rcv_metrics_table_vertical(
                       none, none, rcv_table_set_get(sfnt->tables, RCV_TAG_VVAR)),
                   .hangs_from_top = info->kind != RCV_FONT_TRUETYPE &&
                                     rcv_font_has_vertical_metrics(sfnt->source) &&
                                     rcv_font_table(sfnt->source, RCV_TAG_VORG).size == 0,
                   .builder.axis_count = info->axis_count};
  rcv_buffer table = {0};
  const rcv_status status = write_table(&self, &table, error);
  rcv_table_set_take(sfnt->tables, RCV_TAG_GVAR, &table);
  rcv_gvar_builder_free(&self.builder);
  drop_mappings(sfnt->tables, RCV_TAG_HVAR, RCV_HVAR_SIZE);
  drop_mappings(sfnt->tables, RCV_TAG_VVAR, RCV_VVAR_SIZE);
  return status;
}
