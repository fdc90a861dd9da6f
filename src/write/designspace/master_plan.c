/* Kerning, anchors and font-wide metrics vary only between full masters. A glyph's outline and
 * advance may have further masters, in layers. */
#include "write/designspace/master_plan.h"

#include <string.h>

#include "load/glyph_reader.h"
#include "load/variation/font_variation.h"
#include "spec/layout.h"
#include "spec/tags.h"
#include "write/designspace/stored_glyph.h"

/* Over all masters. A CJK font of 65,000 glyphs and three masters takes half of the segments. */
enum { MAX_WRITTEN_GLYPHS = 1 << 20, MAX_WRITTEN_SEGMENTS = 1 << 25 };

/* Most glyphs vary in the same regions as one of the last few. */
enum { REMEMBERED_COUNT = 64 };

typedef struct remembered_masters {
  rcv_index_set regions, before, after;
} remembered_masters;

typedef struct master_search {
  rcv_master_plan *plan;
  const rcv_draft *draft;
  const rcv_design_space *space;
  rcv_truetype_tables tables;
  rcv_truetype_glyph truetype;
  rcv_index_set *regions;    /* for each glyph, with those of its components */
  bool *is_listed;           /* for each glyph */
  RCV_ARRAY(uint32_t) order; /* each glyph after its components */
  remembered_masters remembered[REMEMBERED_COUNT];
  size_t next_remembered;
} master_search;

void rcv_master_plan_free(rcv_master_plan *plan) {
  rcv_compiler_model_free(&plan->model);
  free(plan->of_glyphs);
}

/* The font's regions. */

static bool has_side(const rcv_design_axis *axis, int coordinate) {
  return (coordinate > 0 ? axis->maximum : axis->minimum) != axis->default_value;
}

/* A region on a side of the default that its axis lacks never applies. */
static rcv_status add_region(master_search *self, const rcv_region_axis *axes,
                             rcv_index_set *regions, rcv_error *error) {
  for (size_t i = 0; i < self->space->axis_count; i++)
    if (rcv_region_axis_applies(axes[i]) && !has_side(&self->space->axes[i], axes[i].peak))
      return RCV_OK;
  return rcv_compiler_model_add_region(&self->plan->model, axes, regions, error);
}

static rcv_status add_store_region(master_search *self, const rcv_variation_store *store,
                                   size_t region, rcv_index_set *regions, rcv_error *error) {
  if (region >= store->region_count) return RCV_OK;
  rcv_region_axis axes[RCV_MAX_AXES] = {{0}};
  for (size_t axis = 0; axis < store->axis_count; axis++)
    axes[axis] = rcv_variation_store_region(store, region, axis);
  return add_region(self, axes, regions, error);
}

static rcv_status add_item(master_search *self, const rcv_variation_store *store,
                           rcv_delta_set_index index, rcv_index_set *regions, rcv_error *error) {
  rcv_variation_data data;
  if (!rcv_variation_data_open(&data, store, index.outer) || index.inner >= data.item_count)
    return RCV_OK;
  if (data.region_index_count > RCV_MAX_MASTERS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a metric varies in more than the limit of %d regions",
                    RCV_MAX_MASTERS);
  for (size_t column = 0; column < data.region_index_count; column++)
    if (rcv_variation_data_delta(&data, index.inner, column) != 0)
      RCV_TRY(
          add_store_region(self, store, rcv_variation_data_region(&data, column), regions, error));
  return RCV_OK;
}

static rcv_status add_metric_regions(master_search *self, uint32_t glyph, rcv_error *error) {
  const rcv_font *font = self->draft->source;
  const rcv_metrics_table *hmtx = &self->tables.horizontal, *vmtx = &self->tables.vertical;
  const bool is_vertical = rcv_font_has_vertical_metrics(font);
  rcv_index_set *regions = &self->regions[glyph];
  RCV_TRY(add_item(self, &hmtx->store, rcv_delta_set_map_find(&hmtx->advance_mapping, glyph),
                   regions, error));
  const rcv_delta_set_map *maps[] = {&vmtx->advance_mapping, &vmtx->origin_mapping,
                                     &vmtx->top_bearing_mapping};
  for (size_t i = 0; is_vertical && i < RCV_COUNT_OF(maps); i++)
    if (i == 0 || maps[i]->map_count > 0)
      RCV_TRY(add_item(self, &vmtx->store, rcv_delta_set_map_find(maps[i], glyph), regions, error));
  const bool uses_phantom_points = !hmtx->variations_tag || is_vertical;
  if (rcv_font_get_info(font)->kind != RCV_FONT_TRUETYPE || !uses_phantom_points) return RCV_OK;
  RCV_TRY(rcv_truetype_glyph_decode(&self->truetype, &self->tables, glyph, NULL, error));
  for (size_t t = 0; t < self->truetype.variations.tuples.count; t++)
    RCV_TRY(add_region(self, rcv_truetype_glyph_region(&self->truetype, t), regions, error));
  return RCV_OK;
}

static rcv_status list_glyph(master_search *self, uint32_t glyph, rcv_error *error) {
  if (self->is_listed[glyph]) return RCV_OK;
  self->is_listed[glyph] = true;
  const rcv_stored_glyph stored = rcv_stored_glyph_of(self->draft, glyph);
  rcv_index_set *regions = &self->regions[glyph];
  for (size_t i = 0; i < stored.component_count; i++) {
    RCV_TRY(list_glyph(self, stored.components[i].glyph, error));
    rcv_index_set_join(regions, &self->regions[stored.components[i].glyph]);
  }
  for (size_t r = 0; r < stored.varied.region_count; r++)
    RCV_TRY(add_region(self, rcv_varied_outline_region(&stored.varied, r), regions, error));
  RCV_TRY(add_metric_regions(self, glyph, error));
  return RCV_PUSH(self->order, glyph) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

/* A damaged store is reported by the code that reads its deltas. */
static rcv_status list_font_wide_regions(master_search *self, rcv_index_set *regions,
                                         rcv_error *error) {
  rcv_reader gdef = {rcv_font_table(self->draft->source, RCV_TAG_GDEF), false};
  rcv_variation_store layout = {0};
  if (rcv_read_u16(&gdef, RCV_LAYOUT_MINOR_VERSION) >= RCV_GDEF_VERSION_WITH_STORE)
    (void)rcv_variation_store_open(&layout, gdef.bytes,
                                   rcv_read_u32(&gdef, RCV_GDEF_ITEM_VAR_STORE));
  rcv_metric_deltas mvar;
  RCV_TRY(rcv_metric_deltas_read(&mvar, rcv_font_table(self->draft->source, RCV_TAG_MVAR), error));
  const rcv_variation_store *stores[] = {&layout, &mvar.store};
  for (size_t i = 0; i < RCV_COUNT_OF(stores); i++)
    for (size_t region = 0; region < stores[i]->region_count; region++)
      RCV_TRY(add_store_region(self, stores[i], region, regions, error));
  return RCV_OK;
}

/* The masters. */

static rcv_status add_peaks(rcv_compiler_model *model, const rcv_index_set *regions,
                            rcv_index_set *masters, rcv_error *error) {
  for (size_t r = 0; r < model->regions.count; r++) {
    if (!rcv_index_set_has(regions, r)) continue;
    const rcv_position peak = rcv_compiler_model_peak(model, r);
    RCV_TRY(rcv_compiler_model_add_master(model, &peak, masters, error));
  }
  return RCV_OK;
}

/* Versions of the compiler disagree on what happens past an axis's last master. */
static rcv_status add_axis_ends(rcv_master_plan *plan, rcv_error *error) {
  rcv_compiler_model *model = &plan->model;
  uint64_t sides[2] = {0};
  for (size_t r = 0; r < model->regions.count; r++) {
    sides[0] |= model->regions.items[r].below;
    sides[1] |= model->regions.items[r].above;
  }
  for (size_t end = 0; end < 2 * model->axis_count; end++) {
    rcv_position position = {.axis_count = (uint32_t)model->axis_count};
    position.coordinates[end / 2] = end % 2 ? RCV_F2DOT14_ONE : -RCV_F2DOT14_ONE;
    if (sides[end % 2] >> end / 2 & 1)
      RCV_TRY(rcv_compiler_model_add_master(model, &position, &plan->full, error));
  }
  return RCV_OK;
}

/* A region in which most glyphs vary comes from a full master of the designer's. */
static rcv_status find_full_masters(master_search *self, rcv_error *error) {
  rcv_master_plan *plan = self->plan;
  rcv_compiler_model *model = &plan->model;
  const rcv_position origin = {.axis_count = self->space->axis_count};
  rcv_index_set font_wide = {{0}};
  RCV_TRY(list_font_wide_regions(self, &font_wide, error));
  RCV_TRY(rcv_compiler_model_add_master(model, &origin, &plan->full, error));
  RCV_TRY(add_axis_ends(plan, error));
  rcv_index_set common = font_wide;
  for (size_t r = 0; r < model->regions.count; r++) {
    size_t count = 0;
    for (uint32_t glyph = 0; glyph < self->draft->glyph_count; glyph++)
      count += rcv_index_set_has(&self->regions[glyph], r);
    if (2 * count > self->draft->glyph_count) rcv_index_set_add(&common, r);
  }
  RCV_TRY(add_peaks(model, &common, &plan->full, error));
  return rcv_compiler_model_complete(model, &font_wide, &plan->full, error);
}

static bool are_equal(const rcv_index_set *a, const rcv_index_set *b) {
  return memcmp(a->words, b->words, sizeof a->words) == 0;
}

static rcv_status complete_glyph(master_search *self, uint32_t glyph, rcv_error *error) {
  rcv_index_set *masters = &self->plan->of_glyphs[glyph];
  rcv_index_set_join(masters, &self->plan->full);
  remembered_masters found = {.regions = self->regions[glyph], .before = *masters};
  for (size_t i = 0; i < REMEMBERED_COUNT; i++) {
    const remembered_masters *other = &self->remembered[i];
    if (!are_equal(&other->regions, &found.regions) || !are_equal(&other->before, masters))
      continue;
    *masters = other->after;
    return RCV_OK;
  }
  RCV_TRY(add_peaks(&self->plan->model, &found.regions, masters, error));
  RCV_TRY(rcv_compiler_model_complete(&self->plan->model, &found.regions, masters, error));
  found.after = *masters;
  self->remembered[self->next_remembered++ % REMEMBERED_COUNT] = found;
  return RCV_OK;
}

/* A compiler looks for a composite's parts in the composite's own layer. */
static rcv_status complete_glyphs(master_search *self, rcv_error *error) {
  rcv_index_set *masters = self->plan->of_glyphs;
  for (size_t i = self->order.count; i-- > 0;) {
    const uint32_t glyph = self->order.items[i];
    RCV_TRY(rcv_blame_glyph(self->draft->source, glyph, complete_glyph(self, glyph, error), error));
    const rcv_stored_glyph stored = rcv_stored_glyph_of(self->draft, glyph);
    for (size_t c = 0; c < stored.component_count; c++)
      rcv_index_set_join(&masters[stored.components[c].glyph], &masters[glyph]);
  }
  return RCV_OK;
}

/* ufo2ft gives a layer without .notdef one of its own choice, so it is in them all. */
static bool spread_notdef(master_search *self) {
  rcv_index_set *masters = &self->plan->of_glyphs[0];
  const rcv_index_set before = *masters;
  for (size_t m = 0; m < self->plan->model.masters.count; m++) rcv_index_set_add(masters, m);
  return !are_equal(&before, masters);
}

static rcv_status check_size(const master_search *self, rcv_error *error) {
  uint64_t glyphs = 0, segments = 0;
  for (uint32_t glyph = 0; glyph < self->draft->glyph_count; glyph++) {
    uint64_t count = 0;
    for (size_t m = 0; m < self->plan->model.masters.count; m++)
      count += rcv_index_set_has(&self->plan->of_glyphs[glyph], m);
    glyphs += count;
    segments += count * rcv_stored_glyph_of(self->draft, glyph).varied.base.segments.count;
  }
  if (glyphs <= MAX_WRITTEN_GLYPHS && segments <= MAX_WRITTEN_SEGMENTS) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the masters would hold over the limit of %d glyphs or of %d segments",
                  MAX_WRITTEN_GLYPHS, MAX_WRITTEN_SEGMENTS);
}

static rcv_status search(master_search *self, rcv_error *error) {
  const uint32_t glyph_count = self->draft->glyph_count;
  self->plan->model.axis_count = self->space->axis_count;
  self->plan->of_glyphs = calloc(glyph_count, sizeof(rcv_index_set));
  self->regions = calloc(glyph_count, sizeof(rcv_index_set));
  self->is_listed = calloc(glyph_count, sizeof(bool));
  if (!self->plan->of_glyphs || !self->regions || !self->is_listed) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < glyph_count; glyph++) RCV_TRY(list_glyph(self, glyph, error));
  RCV_TRY(find_full_masters(self, error));
  do RCV_TRY(complete_glyphs(self, error));
  while (spread_notdef(self));
  return check_size(self, error);
}

rcv_status rcv_master_plan_make(rcv_master_plan *plan, const rcv_draft *draft, rcv_error *error) {
  master_search self = {.plan = plan,
                        .draft = draft,
                        .space = &rcv_font_variation(draft->source)->space,
                        .tables = rcv_font_truetype_tables(draft->source)};
  const rcv_status status = search(&self, error);
  rcv_truetype_glyph_free(&self.truetype);
  free(self.regions);
  free(self.is_listed);
  free(self.order.items);
  return status;
}
