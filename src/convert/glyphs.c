#include "convert/glyphs.h"

#include "convert/overlap_finder.h"
#include "os/parallel.h"
#include "write/progress.h"

/* Neighbouring glyphs share components, which one worker's refitter then remembers. */
enum { GLYPHS_PER_BATCH = 32, CACHE_LINE_BYTES = 128 };

typedef struct worker {
  rcv_shape_maker *maker;
  rcv_hinter *hinter;
  rcv_overlap_finder finder;
  rcv_buffer encoded;
  size_t loaded_counts[4], fitted_counts[4]; /* by degree */
  char gap[CACHE_LINE_BYTES];                /* keeps the next worker's writes off these lines */
} worker;

typedef struct outcome {
  size_t offset; /* in its worker's buffer, which moves as it grows */
  double bound, whole_space_bound;
  uint32_t worker;
  rcv_overlap_result overlap;
  bool had_hints, keeps_hints, is_advance_raised;
} outcome;

typedef struct job {
  const rcv_draft *draft;
  worker *workers;
  uint32_t worker_count;
  outcome *outcomes;
  rcv_encoded_glyph *encoded;
} job;

static void count_segments(worker *self, const rcv_shape *shape) {
  for (size_t degree = 1; degree <= 3; degree++)
    self->loaded_counts[degree] += shape->loaded_counts[degree];
  rcv_outline_count_segments(&shape->fitted, self->fitted_counts);
}

/* TrueType's box is that of the stored points, on the curve or not. */
static rcv_box find_box(const rcv_draft *draft, const rcv_outline *outline) {
  if (draft->format->degree != 2 || outline->segments.count == 0)
    return rcv_outline_bounds(outline);
  const rcv_segment *segments = outline->segments.items;
  rcv_box box = {segments[0].p[0], segments[0].p[0]};
  for (size_t i = 0; i < outline->segments.count; i++)
    box = rcv_box_with_point(rcv_box_with_point(box, segments[i].p[0]), segments[i].p[1]);
  return box;
}

static rcv_status flag_overlaps(const job *all, worker *self, const rcv_shape *shape,
                                rcv_glyph *glyph, rcv_error *error) {
  if (shape->varied)
    return rcv_find_varied_overlaps(&self->finder, &shape->varied->source, &glyph->has_overlaps,
                                    error);
  glyph->has_overlaps = shape->overlap == RCV_OVERLAP_KEPT;
  if (all->draft->options->remove_overlaps) return RCV_OK;
  return rcv_find_overlaps(&self->finder, &shape->source, &glyph->has_overlaps, error);
}

static rcv_status encode(const job *all, worker *self, const rcv_shape *shape, rcv_glyph *glyph,
                         rcv_error *error) {
  if (!all->draft->format->encode_glyph || all->draft->copies_outlines) return RCV_OK;
  if (all->draft->format->degree == 2) RCV_TRY(flag_overlaps(all, self, shape, glyph, error));
  if (self->hinter && !glyph->hints) {
    const rcv_hint_sets *sets = all->draft->hint_sets;
    rcv_hinter_use(self->hinter, &sets->list.items[rcv_hint_set_of(sets, glyph->id)]);
    RCV_TRY(glyph->varied
                ? rcv_hint_varied_glyph(self->hinter, glyph->varied, &shape->varied->model,
                                        &glyph->hints, error)
                : rcv_hint_glyph(self->hinter, glyph->masters[0].outline, &glyph->hints, error));
  }
  RCV_TRY(all->draft->format->encode_glyph(all->draft, glyph, &self->encoded, error));
  return rcv_buffer_status(&self->encoded, error);
}

static rcv_status convert_glyph(void *context, uint32_t worker_index, size_t id, rcv_error *error) {
  const job *all = context;
  worker *self = &all->workers[worker_index];
  rcv_shape *shape;
  RCV_TRY(rcv_make_shape(self->maker, (uint32_t)id, &shape, error));
  count_segments(self, shape);
  const bool is_advance_raised = all->draft->format->is_sfnt && rcv_round(shape->advance) < 0;
  const rcv_outline *drawn = shape->components ? &shape->source : &shape->fitted;
  const rcv_glyph_master master = {.outline = &shape->fitted,
                                   .bounds = find_box(all->draft, drawn),
                                   .components = shape->components,
                                   .advance = is_advance_raised ? 0 : shape->advance};
  rcv_glyph glyph = {.id = (uint32_t)id,
                     .masters = &master,
                     .master_count = 1,
                     .component_count = shape->component_count,
                     .offsets = shape->offsets,
                     .hints = shape->hints,
                     .varied = shape->varied ? &shape->varied->fitted : NULL};
  const size_t offset = self->encoded.size;
  RCV_TRY(rcv_blame_glyph(all->draft->source, shape->glyph, encode(all, self, shape, &glyph, error),
                          error));
  all->outcomes[id] = (outcome){.offset = offset,
                                .bound = shape->bound,
                                .whole_space_bound =
                                    shape->varied ? shape->varied->bounds.everywhere : shape->bound,
                                .worker = worker_index,
                                .overlap = shape->overlap,
                                .had_hints = shape->had_hints,
                                .keeps_hints = shape->hints != NULL,
                                .is_advance_raised = is_advance_raised};
  all->encoded[id] = (rcv_encoded_glyph){.bytes.size = self->encoded.size - offset,
                                         .advance = master.advance,
                                         .bounds = master.bounds,
                                         .is_blank = drawn->contours.count == 0};
  return RCV_OK;
}

static rcv_status start_worker(worker *self, const job *all, const rcv_shape_settings *settings,
                               rcv_error *error) {
  RCV_TRY(rcv_shape_maker_create(all->draft->source, settings, &self->maker, error));
  if (all->draft->hints && all->draft->format->hinting == RCV_HINTING_OF_GLYPHS) {
    self->hinter = rcv_hinter_create(all->draft->hints);
    if (!self->hinter) return RCV_FAIL_MEMORY(error);
  }
  /* A glyph may encode to nothing, and its bytes must still point somewhere. */
  return rcv_buffer_reserve(&self->encoded, 1) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

void rcv_glyph_set_find_bounds(rcv_glyph_set *set, uint32_t glyph_count) {
  bool has_ink = false;
  for (uint32_t id = 0; id < glyph_count; id++) {
    const rcv_encoded_glyph *glyph = &set->encoded[id];
    if (glyph->is_blank) continue;
    set->bounds = has_ink ? rcv_box_union(set->bounds, glyph->bounds) : glyph->bounds;
    has_ink = true;
  }
}

static void bound_composites(const job *all, const rcv_component_plan *plan) {
  for (size_t i = 0; i < plan->composites.count; i++) {
    const uint32_t id = plan->composites.items[i];
    const rcv_planned_glyph *planned = &plan->glyphs[id];
    outcome *whole = &all->outcomes[id];
    for (size_t c = 0; c < planned->component_count; c++) {
      const rcv_component *component = &rcv_planned_components(plan, id)[c];
      const outcome *part = &all->outcomes[component->glyph];
      whole->bound = rcv_max(whole->bound, rcv_component_bound(planned, component, part->bound));
      whole->whole_space_bound =
          rcv_max(whole->whole_space_bound,
                  rcv_component_bound(planned, component, part->whole_space_bound));
    }
  }
}

static rcv_status collect_glyphs(const job *all, rcv_glyph_set *set, rcv_error *error) {
  rcv_glyph_set_find_bounds(set, all->draft->glyph_count);
  for (uint32_t id = 0; id < all->draft->glyph_count; id++) {
    const outcome *result = &all->outcomes[id];
    rcv_encoded_glyph *glyph = &set->encoded[id];
    glyph->bytes.data = all->workers[result->worker].encoded.data + result->offset;
    if (result->bound > set->report.error_bound) {
      set->report.error_bound = result->bound;
      set->report.error_bound_glyph = id;
    }
    if (result->whole_space_bound > set->report.whole_space_bound) {
      set->report.whole_space_bound = result->whole_space_bound;
      set->report.whole_space_bound_glyph = id;
    }
    if (result->had_hints)
      rcv_glyph_tally_add(result->keeps_hints ? &set->hints_kept : &set->hints_replaced, id);
    if (result->is_advance_raised) rcv_glyph_tally_add(&set->advances_raised, id);
    set->report.overlaps_removed += result->overlap == RCV_OVERLAP_REMOVED;
    if (result->overlap == RCV_OVERLAP_KEPT && !RCV_PUSH(set->overlaps_kept, id))
      return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

static rcv_status collect_worker(worker *self, rcv_glyph_set *set, rcv_error *error) {
  set->report.source_lines += self->loaded_counts[1];
  set->report.source_quadratics += self->loaded_counts[2];
  set->report.source_cubics += self->loaded_counts[3];
  set->report.lines += self->fitted_counts[1];
  set->report.quadratics += self->fitted_counts[2];
  set->report.cubics += self->fitted_counts[3];
  if (!RCV_PUSH(set->storage, self->encoded)) return RCV_FAIL_MEMORY(error);
  self->encoded = (rcv_buffer){0};
  return RCV_OK;
}

static bool report_glyphs(void *progress, size_t done, size_t total) {
  return rcv_progress_report(*(const rcv_progress *)progress, done, total, NULL) == RCV_OK;
}

static rcv_status run(job *all, const rcv_shape_settings *settings, rcv_glyph_set *set,
                      rcv_error *error) {
  rcv_progress progress = rcv_progress_of(all->draft, RCV_STAGE_GLYPHS);
  if (!all->workers || !all->outcomes || !all->encoded) return RCV_FAIL_MEMORY(error);
  for (uint32_t i = 0; i < all->worker_count; i++)
    RCV_TRY(start_worker(&all->workers[i], all, settings, error));
  const rcv_parallel_job loop = {.item_count = all->draft->glyph_count,
                                 .batch_size = GLYPHS_PER_BATCH,
                                 .worker_count = all->worker_count,
                                 .context = all,
                                 .run = convert_glyph,
                                 .progress = report_glyphs,
                                 .progress_context = &progress};
  RCV_TRY(rcv_parallel_run(&loop, error));
  bound_composites(all, &set->components);
  RCV_TRY(collect_glyphs(all, set, error));
  for (uint32_t i = 0; i < all->worker_count; i++)
    RCV_TRY(collect_worker(&all->workers[i], set, error));
  return RCV_OK;
}

rcv_status rcv_glyph_set_build(rcv_glyph_set *set, const rcv_draft *draft,
                               const rcv_shape_settings *settings, rcv_error *error) {
  const size_t batch_count = (draft->glyph_count + GLYPHS_PER_BATCH - 1) / GLYPHS_PER_BATCH;
  job all = {.draft = draft,
             .worker_count = rcv_parallel_worker_count(draft->options->jobs, batch_count)};
  all.workers = calloc(all.worker_count, sizeof *all.workers);
  all.outcomes = calloc(draft->glyph_count, sizeof *all.outcomes);
  all.encoded = set->encoded = calloc(draft->glyph_count, sizeof *set->encoded);
  const rcv_status status = run(&all, settings, set, error);
  for (uint32_t i = 0; all.workers && i < all.worker_count; i++) {
    rcv_shape_maker_destroy(all.workers[i].maker);
    rcv_hinter_destroy(all.workers[i].hinter);
    rcv_overlap_finder_free(&all.workers[i].finder);
    rcv_buffer_free(&all.workers[i].encoded);
  }
  free(all.workers);
  free(all.outcomes);
  return status;
}

void rcv_glyph_set_free(rcv_glyph_set *set) {
  for (size_t i = 0; i < set->storage.count; i++) rcv_buffer_free(&set->storage.items[i]);
  free(set->storage.items);
  free(set->overlaps_kept.items);
  free(set->encoded);
  rcv_component_plan_free(&set->components);
}
