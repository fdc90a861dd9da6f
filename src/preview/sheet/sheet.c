/* A sheet's glyphs are chosen, then measured, and then drawn a picture at a time on each thread. */
#include <recurve/sheet.h>

#include <stdatomic.h>
#include <stdio.h>

#include "base/options.h"
#include "os/parallel.h"
#include "preview/look.h"
#include "preview/sheet/sheet_page.h"

#define GLYPH_MARGIN 0.125  /* ems, around a glyph's own picture */
#define PIXELS_AT_ONCE 64e6 /* in all threads' pictures, unless one alone has more */
enum { GLYPHS_IN_A_BATCH = 64 };

static const rcv_sheet_options defaults = {.size = sizeof defaults, .font_size = 64};
static const rcv_color black = {0, 0, 0, UINT8_MAX};

typedef struct sheet {
  rcv_sheet_options options;
  const rcv_font *font;
  const rcv_font_info *info;
  rcv_sheet_function receive;
  void *context;
  rcv_glyph_selection selection;
  rcv_sheet_grid grid;
  uint32_t picture_count, first_picture;
  double largest_area;        /* pixels */
  rcv_glyph_drawer **drawers; /* one for each thread */
  uint32_t worker_count;
  atomic_size_t layer_total;
  rcv_notes notes;
} sheet;

void rcv_sheet_options_init(rcv_sheet_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static rcv_status create_workers(sheet *self, rcv_font *font, rcv_error *error) {
  const size_t batches = self->selection.glyphs.count / GLYPHS_IN_A_BATCH + 1;
  const uint32_t count = rcv_parallel_worker_count(self->options.jobs, batches);
  self->drawers = calloc(count, sizeof(rcv_glyph_drawer *));
  if (!self->drawers) return RCV_FAIL_MEMORY(error);
  for (; self->worker_count < count; self->worker_count++) {
    rcv_glyph_drawer **drawer = &self->drawers[self->worker_count];
    RCV_TRY(rcv_glyph_drawer_create(font, self->options.palette, drawer, error));
    rcv_glyph_drawer_set_size(*drawer, self->options.format, self->options.font_size);
  }
  return RCV_OK;
}

static rcv_status measure_glyph(void *context, uint32_t index, size_t item, rcv_error *error) {
  sheet *self = context;
  rcv_selected_glyph *glyph = &self->selection.glyphs.items[item];
  rcv_glyph_measures measures;
  RCV_TRY(rcv_glyph_drawer_measure(self->drawers[index], glyph->id, &measures, error));
  glyph->advance = measures.advance;
  glyph->ink = measures.ink;
  glyph->is_grey = measures.is_grey;
  return rcv_check_layer_total(
      atomic_fetch_add(&self->layer_total, measures.layers) + measures.layers, error);
}

typedef struct glyph_frame {
  rcv_canvas_settings settings;
  rcv_transform place;
} glyph_frame;

/* The advance by the font's ascender and descender, grown to hold the ink. */
static glyph_frame frame_glyph(const sheet *self, const rcv_selected_glyph *glyph) {
  const double scale = self->options.font_size / self->info->units_per_em;
  const double margin = ceil(GLYPH_MARGIN * self->options.font_size);
  const rcv_box body = {{0, self->info->descender}, {glyph->advance, self->info->ascender}};
  const rcv_box box = rcv_box_union(glyph->ink, body);
  const rcv_point origin = {margin + ceil(-box.min.x * scale), margin + ceil(box.max.y * scale)};
  return (glyph_frame){{origin.x + ceil(box.max.x * scale) + margin,
                        origin.y + ceil(-box.min.y * scale) + margin, RCV_PAPER, glyph->is_grey},
                       {.xx = scale, .yy = -scale, .shift = origin}};
}

static rcv_status plan_glyph_pictures(sheet *self, rcv_error *error) {
  self->picture_count = (uint32_t)self->selection.glyphs.count;
  for (size_t i = 0; i < self->picture_count; i++) {
    const rcv_selected_glyph *glyph = &self->selection.glyphs.items[i];
    const rcv_canvas_settings settings = frame_glyph(self, glyph).settings;
    self->largest_area = rcv_max(self->largest_area, settings.width * settings.height);
    const rcv_status status = rcv_canvas_check_size(settings.width, settings.height, error);
    if (status == RCV_OK) continue;
    rcv_error_add_context(error, "glyph '%s'", glyph->name);
    return status;
  }
  return RCV_OK;
}

static bool is_one_document(const sheet *self) {
  return self->options.format == RCV_PICTURE_PDF && self->options.page == 0;
}

static rcv_status plan_pages(sheet *self, rcv_error *error) {
  rcv_sheet_grid *grid = &self->grid;
  RCV_TRY(rcv_plan_sheet_grid(self->font, &self->options, &self->selection, grid, error));
  self->picture_count = is_one_document(self) ? 1 : grid->page_count;
  self->largest_area = (double)(grid->columns * grid->rows) * grid->cell_width * grid->cell_height;
  return RCV_OK;
}

static rcv_status draw_glyph(const sheet *self, const rcv_selected_glyph *glyph,
                             rcv_glyph_drawer *drawer, rcv_output *output, rcv_error *error) {
  const glyph_frame frame = frame_glyph(self, glyph);
  rcv_scene *scene;
  RCV_TRY(rcv_scene_create(self->options.format, &frame.settings, &scene, error));
  rcv_glyph_drawer_use_scene(drawer, scene);
  rcv_status status = rcv_glyph_drawer_draw(drawer, glyph->id, &frame.place, black, error);
  if (status == RCV_OK) status = rcv_scene_finish(scene, output, error);
  rcv_scene_destroy(scene);
  return status;
}

static rcv_caption name_picture(const sheet *self, uint32_t index) {
  rcv_caption name = {0};
  if (self->options.separate) {
    const rcv_selected_glyph *glyph = &self->selection.glyphs.items[index];
    rcv_caption_add(&name, "%05u-%s", glyph->id, glyph->name);
  } else {
    rcv_caption_add(&name, "%0*u", snprintf(NULL, 0, "%u", self->picture_count), index + 1);
  }
  return name;
}

static void add_notes(const sheet *self, rcv_output *output) {
  const rcv_glyph_selection *selection = &self->selection;
  rcv_notes_append(rcv_output_notes(output), &self->notes);
  if (selection->missing_count == 1)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_MISSING_GLYPHS, "the font has no glyph for U+%04X",
             selection->first_missing);
  else if (selection->missing_count > 1)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_MISSING_GLYPHS,
             "the font has no glyph for U+%04X and %zu more of those asked for",
             selection->first_missing, selection->missing_count - 1);
}

static rcv_status draw_picture(void *context, uint32_t worker_index, size_t item,
                               rcv_error *error) {
  const sheet *self = context;
  rcv_glyph_drawer *drawer = self->drawers[worker_index];
  const uint32_t index = self->first_picture + (uint32_t)item;
  rcv_output *output = rcv_output_create();
  if (!output) return RCV_FAIL_MEMORY(error);
  if (item == 0) add_notes(self, output);
  rcv_status status =
      self->options.separate
          ? draw_glyph(self, &self->selection.glyphs.items[index], drawer, output, error)
          : rcv_draw_sheet_pages(&self->grid, index,
                                 is_one_document(self) ? self->grid.page_count : 1, drawer, output,
                                 error);
  RCV_TRY(rcv_output_finish(output, status, &output, error));
  const rcv_caption name = name_picture(self, index);
  const rcv_sheet_picture picture = {index + 1, self->picture_count, name.text, output};
  status = self->receive(self->context, &picture, error);
  rcv_output_destroy(output);
  return status;
}

static rcv_status draw_pictures(sheet *self, rcv_error *error) {
  const uint32_t page = self->options.page;
  if (page > self->picture_count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no page %u: the sheet has %u", page,
                    self->picture_count);
  self->first_picture = page ? page - 1 : 0;
  rcv_parallel_job job = {
      .item_count = page ? 1 : self->picture_count, .context = self, .run = draw_picture};
  const double affordable = rcv_min(PIXELS_AT_ONCE / self->largest_area, (double)job.item_count);
  job.worker_count = rcv_parallel_worker_count(self->worker_count, (size_t)affordable);
  return rcv_parallel_run(&job, error);
}

static rcv_status make_sheet(sheet *self, rcv_font *font, rcv_error *error) {
  const double font_size = self->options.font_size;
  if (!(font_size > 0)) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font size must be above 0");
  RCV_TRY(rcv_canvas_check_size(font_size, font_size, error));
  RCV_TRY(rcv_select_glyphs(font, &self->options, &self->selection, error));
  RCV_TRY(create_workers(self, font, error));
  const rcv_parallel_job measuring = {.item_count = self->selection.glyphs.count,
                                      .batch_size = GLYPHS_IN_A_BATCH,
                                      .worker_count = self->worker_count,
                                      .context = self,
                                      .run = measure_glyph};
  RCV_TRY(rcv_parallel_run(&measuring, error));
  rcv_glyph_drawer_add_notes(self->drawers, self->worker_count, &self->notes);
  if (self->notes.failed) return RCV_FAIL_MEMORY(error);
  RCV_TRY(self->options.separate ? plan_glyph_pictures(self, error) : plan_pages(self, error));
  return draw_pictures(self, error);
}

rcv_status rcv_draw_sheet(rcv_font *font, const rcv_sheet_options *options,
                          rcv_sheet_function receive, void *context, rcv_error *error) {
  sheet self = {.options = defaults,
                .font = font,
                .info = rcv_font_get_info(font),
                .receive = receive,
                .context = context};
  RCV_TRY(rcv_options_accept(&self.options, sizeof self.options, options, error));
  const rcv_status status = make_sheet(&self, font, error);
  for (uint32_t i = 0; i < self.worker_count; i++) rcv_glyph_drawer_destroy(self.drawers[i]);
  free(self.drawers);
  rcv_notes_free(&self.notes);
  free(self.selection.glyphs.items);
  return status;
}
