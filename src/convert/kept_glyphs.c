#include "convert/kept_glyphs.h"

#include "convert/overlap_finder.h"
#include "load/glyph_reader.h"
#include "load/glyphs/glyf_extras.h"
#include "load/glyphs/truetype_reader.h"
#include "write/glyf/description.h"
#include "write/progress.h"

enum { GLYPHS_PER_REPORT = 256 };

/* A damaged glyph counts as none, and is reported when it is loaded. */
static bool has_cubic_points(const rcv_font *font) {
  const rcv_truetype_tables tables = rcv_font_truetype_tables(font);
  rcv_contour_points contours = {0};
  bool has_any = false;
  for (uint32_t id = 0; !has_any && id < tables.glyph_count; id++) {
    rcv_glyph_description description;
    contours.points.count = contours.flags.count = contours.contour_ends.count = 0;
    if (rcv_glyf_describe(&tables.glyf, id, &description, NULL) != RCV_OK ||
        rcv_glyf_read_contours(&tables.glyf, &description, &contours, NULL) != RCV_OK)
      continue;
    for (size_t i = 0; i < contours.flags.count; i++)
      has_any |= (contours.flags.items[i] & RCV_POINT_CUBIC) != 0;
  }
  rcv_contour_points_free(&contours);
  return has_any;
}

bool rcv_can_keep_points(const rcv_font *font, const rcv_convert_options *options) {
  return rcv_font_get_info(font)->kind == RCV_FONT_TRUETYPE && options->fit != RCV_FIT_FEWEST &&
         (options->hints || !rcv_font_needs_bytecode(font)) && !has_cubic_points(font);
}

typedef struct keeper {
  const rcv_draft *draft;
  rcv_glyph_set *set;
  bool is_instance;
  rcv_truetype_reader reader;
  rcv_outline outline;
  rcv_overlap_finder finder;
  RCV_ARRAY(rcv_stored_point) points;
  rcv_buffer glyf, loca;    /* loca is in its long form */
  rcv_truetype_glyph again; /* a glyph as it was written */
} keeper;

static rcv_status load(keeper *self, uint32_t id, rcv_error *error) {
  return rcv_truetype_reader_load(&self->reader, id, rcv_font_position(self->draft->source), error);
}

static rcv_status count_segments(keeper *self, rcv_error *error) {
  rcv_outline_clear(&self->outline);
  rcv_contour_points_draw(&self->reader.glyph.contours, &self->outline);
  RCV_TRY(rcv_outline_finish(&self->outline, error));
  rcv_convert_report *report = &self->set->report;
  for (size_t i = 0; i < self->outline.segments.count; i++)
    ++*(self->outline.segments.items[i].degree == 1 ? &report->lines : &report->quadratics);
  report->source_lines = report->lines;
  report->source_quadratics = report->quadratics;
  return RCV_OK;
}

/* An instance's points are placed with the left phantom point at 0, which saves rounding that. */
static rcv_status take_points(keeper *self, rcv_glyf_entry *entry, rcv_error *error) {
  const rcv_truetype_glyph *glyph = &self->reader.glyph;
  const rcv_contour_points *contours = &glyph->contours;
  const rcv_point *points = self->is_instance ? contours->points.items : glyph->sources.items;
  if (!RCV_RESERVE(self->points, contours->points.count)) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < contours->points.count; i++)
    RCV_TRY(rcv_store_point(points[i], contours->flags.items[i] & RCV_POINT_ON_CURVE,
                            &self->points.items[i], error));
  entry->points = self->points.items;
  entry->contour_ends = contours->contour_ends.items;
  entry->contour_count = contours->contour_ends.count;
  return RCV_OK;
}

static void take_components(keeper *self, rcv_glyf_entry *entry) {
  rcv_truetype_glyph *glyph = &self->reader.glyph;
  for (size_t i = 0; self->is_instance && i < glyph->component_count; i++) {
    rcv_glyf_component *component = &glyph->components.items[i];
    const rcv_point offset = glyph->placements.items[i].shift;
    component->transform.shift = (rcv_point){rcv_round(offset.x), rcv_round(offset.y)};
    component->flags &= (uint16_t)~RCV_SCALED_COMPONENT_OFFSET; /* the placement is scaled */
  }
  entry->components = glyph->components.items;
  entry->component_count = glyph->component_count;
}

static rcv_status write_glyph(keeper *self, uint32_t id, rcv_error *error) {
  const rcv_truetype_tables *tables = &self->reader.tables;
  /* The deltas are copied unread, so this is where damage to them shows. */
  if (self->draft->options->variable)
    RCV_TRY(rcv_truetype_glyph_decode(&self->again, tables, id, NULL, error));
  RCV_TRY(load(self, id, error));
  RCV_TRY(count_segments(self, error));
  rcv_glyph_description source;
  RCV_TRY(rcv_glyf_describe(&tables->glyf, id, &source, error));
  const rcv_glyf_extras extras = rcv_glyf_read_extras(&source);
  rcv_glyf_entry entry = {.box = source.box, .has_overlaps = extras.has_overlap_simple};
  if (self->draft->options->hints) entry.instructions = extras.instructions;
  /* Rasterizers expect overlaps in a variable font, but a static one must flag them. */
  if (self->is_instance && !entry.has_overlaps)
    RCV_TRY(rcv_find_overlaps(&self->finder, &self->outline, &entry.has_overlaps, error));
  if (source.number_of_contours < 0)
    take_components(self, &entry);
  else
    RCV_TRY(take_points(self, &entry, error));
  const size_t start = self->glyf.size;
  RCV_TRY(rcv_glyf_add_entry(&self->glyf, &entry, error));
  rcv_buffer_u32(&self->loca, (uint32_t)self->glyf.size);
  const double bearing = rcv_metrics_table_bearing(&tables->horizontal, id, source.box.min.x);
  if (self->reader.advance < 0) rcv_glyph_tally_add(&self->set->advances_raised, id);
  self->set->encoded[id] =
      (rcv_encoded_glyph){.bytes.size = self->glyf.size - start,
                          .advance = rcv_max(0, self->reader.advance),
                          .bounds = source.box,
                          .left_phantom = self->is_instance ? 0 : source.box.min.x - bearing,
                          .is_blank = self->reader.glyph.contours.points.count == 0};
  return rcv_buffer_status(&self->loca, error);
}

/* Reads a glyph of an instance back, for its box and its error. A curve lies no farther from the
 * source's than its control points do. */
static rcv_status measure_glyph(keeper *self, uint32_t id, rcv_error *error) {
  const rcv_truetype_tables written = {.glyph_count = self->draft->glyph_count,
                                       .glyf = {.glyf = {self->glyf.data, self->glyf.size},
                                                .loca = {self->loca.data, self->loca.size},
                                                .loca_entry_size = sizeof(uint32_t)}};
  const rcv_position nowhere = {0};
  RCV_TRY(load(self, id, error));
  RCV_TRY(rcv_truetype_glyph_decode(&self->again, &written, id, &nowhere, error));
  rcv_truetype_glyph_place(&self->again, &nowhere);
  const rcv_contour_points *exact = &self->reader.glyph.contours, *rounded = &self->again.contours;
  rcv_convert_report *report = &self->set->report;
  for (size_t i = 0; i < rounded->points.count; i++) {
    const double bound =
        rcv_distance(exact->points.items[i], rounded->points.items[i]) + self->reader.slack;
    if (bound <= report->error_bound) continue;
    report->error_bound = report->whole_space_bound = bound;
    report->error_bound_glyph = report->whole_space_bound_glyph = id;
  }
  const rcv_box box = rcv_contour_points_box(rounded);
  rcv_encoded_glyph *glyph = &self->set->encoded[id];
  glyph->bounds = (rcv_box){{rcv_round(box.min.x), rcv_round(box.min.y)},
                            {rcv_round(box.max.x), rcv_round(box.max.y)}};
  if (glyph->bytes.size > 0)
    rcv_glyf_set_box(&self->glyf, rcv_glyf_offset(&written.glyf, id), glyph->bounds);
  return RCV_OK;
}

static rcv_status keep_all(keeper *self, rcv_error *error) {
  const rcv_draft *draft = self->draft;
  const rcv_progress progress = rcv_progress_of(draft, RCV_STAGE_GLYPHS);
  if (!self->set->encoded || !rcv_buffer_reserve(&self->glyf, 1)) return RCV_FAIL_MEMORY(error);
  rcv_buffer_u32(&self->loca, 0);
  for (uint32_t id = 0; id < draft->glyph_count; id++) {
    if (id % GLYPHS_PER_REPORT == 0)
      RCV_TRY(rcv_progress_report(progress, id, draft->glyph_count, error));
    RCV_TRY(rcv_blame_glyph(draft->source, id, write_glyph(self, id, error), error));
  }
  const uint8_t *next = self->glyf.data;
  for (uint32_t id = 0; id < draft->glyph_count; id++) {
    if (self->is_instance)
      RCV_TRY(rcv_blame_glyph(draft->source, id, measure_glyph(self, id, error), error));
    self->set->encoded[id].bytes.data = next;
    next += self->set->encoded[id].bytes.size;
  }
  rcv_glyph_set_find_bounds(self->set, draft->glyph_count);
  if (!RCV_PUSH(self->set->storage, self->glyf)) return RCV_FAIL_MEMORY(error);
  self->glyf = (rcv_buffer){0};
  return RCV_OK;
}

rcv_status rcv_glyph_set_keep(rcv_glyph_set *set, const rcv_draft *draft, rcv_error *error) {
  RCV_TRY(rcv_font_check_outlines(draft->source, error));
  keeper self = {.draft = draft,
                 .set = set,
                 .is_instance =
                     rcv_font_get_info(draft->source)->axis_count > 0 && !draft->options->variable,
                 .reader = {.tables = rcv_font_truetype_tables(draft->source),
                            .units_per_em = draft->units_per_em}};
  set->encoded = calloc(draft->glyph_count, sizeof *set->encoded);
  const rcv_status status = keep_all(&self, error);
  rcv_truetype_reader_free(&self.reader);
  rcv_outline_free(&self.outline);
  rcv_overlap_finder_free(&self.finder);
  free(self.points.items);
  rcv_buffer_free(&self.glyf);
  rcv_buffer_free(&self.loca);
  rcv_truetype_glyph_free(&self.again);
  return status;
}
