#include "preview/glyph_drawer.h"

#include <string.h>

#include "color/color_reader.h"
#include "spec/tags.h"

/* A layer of a typical emoji takes about this many of a painting's steps. */
enum { MAX_LAYERS = 2000000, STEPS_IN_A_LAYER = 16 };

static const uint32_t color_tables[] = {RCV_TAG_COLR, RCV_TAG_SBIX, RCV_TAG_CBDT, RCV_TAG_SVG};

typedef struct known_glyph {
  rcv_glyph_measures measures; /* not yet known while `layers` is 0 */
  double ppem;                 /* for which they hold, or 0 for any */
  bool is_undrawn;
  uint32_t scene_number; /* of the scene that holds `kept` */
  rcv_kept kept;
  rcv_color kept_ink;
} known_glyph;

typedef struct undrawn_glyphs {
  size_t count;
  uint32_t first; /* the lowest id, which is the same for any number of threads */
  rcv_error reason;
} undrawn_glyphs;

struct rcv_glyph_drawer {
  const rcv_font *font;
  rcv_color_reader reader;
  known_glyph *known;
  double ppem;
  rcv_scene *scene;
  uint32_t scene_number;
  rcv_color_glyph glyph;
  uint32_t loaded; /* the id of `glyph`, or RCV_NO_GLYPH */
  rcv_color loaded_ink;
  undrawn_glyphs undrawn[RCV_COUNT_OF(color_tables)];
};

rcv_status rcv_glyph_drawer_create(rcv_font *font, uint32_t palette, rcv_glyph_drawer **drawer,
                                   rcv_error *error) {
  *drawer = NULL;
  rcv_glyph_drawer *self = calloc(1, sizeof *self);
  if (!self) return RCV_FAIL_MEMORY(error);
  self->font = font;
  self->ppem = INFINITY;
  self->loaded = RCV_NO_GLYPH;
  self->known = calloc(rcv_font_get_info(font)->glyph_count, sizeof *self->known);
  rcv_status status = rcv_color_reader_open(&self->reader, font, palette, error);
  if (status == RCV_OK && !self->known) status = RCV_FAIL_MEMORY(error);
  if (status == RCV_OK)
    *drawer = self;
  else
    rcv_glyph_drawer_destroy(self);
  return status;
}

void rcv_glyph_drawer_destroy(rcv_glyph_drawer *drawer) {
  if (!drawer) return;
  rcv_color_reader_close(&drawer->reader);
  rcv_color_glyph_free(&drawer->glyph);
  free(drawer->known);
  free(drawer);
}

void rcv_glyph_drawer_set_size(rcv_glyph_drawer *drawer, rcv_picture_format format, double ppem) {
  /* Rounding on the way here must not pass over an image of just that size. */
  ppem = format == RCV_PICTURE_PNG ? ceil(ppem - 1e-6) : INFINITY;
  ppem = rcv_max(ppem, 1);
  if (ppem != drawer->ppem && drawer->glyph.is_image) drawer->loaded = RCV_NO_GLYPH;
  drawer->ppem = ppem;
}

void rcv_glyph_drawer_use_scene(rcv_glyph_drawer *drawer, rcv_scene *scene) {
  drawer->scene = scene;
  drawer->scene_number++;
}

static bool is_same_color(rcv_color a, rcv_color b) { return memcmp(&a, &b, sizeof a) == 0; }

static rcv_status load(rcv_glyph_drawer *self, uint32_t id, rcv_color ink, rcv_error *error) {
  if (self->loaded == id &&
      (self->glyph.painting.paints.count == 0 || is_same_color(ink, self->loaded_ink)))
    return RCV_OK;
  self->loaded = RCV_NO_GLYPH;
  RCV_TRY(rcv_color_reader_load(&self->reader, id, self->ppem, ink, &self->glyph, error));
  self->loaded = id;
  self->loaded_ink = ink;
  return RCV_OK;
}

static rcv_glyph_measures measures_of(const rcv_color_glyph *glyph) {
  const rcv_painting *painting = &glyph->painting;
  const bool is_plain = painting->paints.count == 0;
  const rcv_box ink =
      is_plain ? rcv_outline_bounds(&glyph->outline) : painting->paints.items[0].box;
  const size_t layers = 1 + painting->steps / STEPS_IN_A_LAYER;
  return (rcv_glyph_measures){
      .advance = glyph->advance,
      .ink = ink,
      .is_blank = is_plain ? glyph->outline.contours.count == 0 : rcv_box_is_empty(ink),
      .is_plain = is_plain,
      .is_grey = rcv_painting_is_grey(painting),
      .layers = layers > painting->outline_count ? (uint32_t)layers : painting->outline_count};
}

static void count_undrawn(rcv_glyph_drawer *self, uint32_t id) {
  for (size_t i = 0; i < RCV_COUNT_OF(color_tables); i++) {
    undrawn_glyphs *undrawn = &self->undrawn[i];
    if (color_tables[i] != self->glyph.undrawn_table) continue;
    self->known[id].is_undrawn = true;
    if (undrawn->count++ > 0 && undrawn->first < id) continue;
    undrawn->first = id;
    undrawn->reason = self->glyph.reason;
  }
}

/* A glyph is measured in a grey ink, so that `is_grey` depends on the font's colours alone. */
static rcv_status get_to_know(rcv_glyph_drawer *self, uint32_t id, rcv_color ink,
                              rcv_error *error) {
  if (id >= self->reader.colr.glyph_count)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the font's tables call for glyph %u, which it lacks",
                    id);
  known_glyph *known = &self->known[id];
  if (known->measures.layers > 0 && (known->ppem == 0 || known->ppem == self->ppem)) return RCV_OK;
  ink.green = ink.blue = ink.red;
  RCV_TRY(load(self, id, ink, error));
  known->measures = measures_of(&self->glyph);
  known->ppem = self->glyph.is_image ? self->ppem : 0;
  known->kept = 0;
  if (!known->is_undrawn) count_undrawn(self, id);
  return RCV_OK;
}

rcv_status rcv_glyph_drawer_measure(rcv_glyph_drawer *drawer, uint32_t glyph,
                                    rcv_glyph_measures *measures, rcv_error *error) {
  RCV_TRY(get_to_know(drawer, glyph, drawer->loaded_ink, error));
  *measures = drawer->known[glyph].measures;
  return RCV_OK;
}

rcv_status rcv_glyph_drawer_draw(rcv_glyph_drawer *drawer, uint32_t glyph,
                                 const rcv_transform *transform, rcv_color ink, rcv_error *error) {
  RCV_TRY(get_to_know(drawer, glyph, ink, error));
  known_glyph *known = &drawer->known[glyph];
  if (known->measures.is_blank) return RCV_OK;
  const bool is_plain = known->measures.is_plain;
  if (known->scene_number != drawer->scene_number ||
      !(is_plain || is_same_color(ink, known->kept_ink)))
    known->kept = 0;
  known->scene_number = drawer->scene_number;
  known->kept_ink = ink;
  if (!known->kept) RCV_TRY(load(drawer, glyph, ink, error));
  if (is_plain)
    rcv_scene_fill_kept(drawer->scene, &drawer->glyph.outline, &known->kept, transform, ink);
  else
    rcv_scene_paint(drawer->scene, &drawer->glyph.painting, &known->kept, transform);
  return RCV_OK;
}

static void note_undrawn(const rcv_font *font, uint32_t table, const undrawn_glyphs *undrawn,
                         size_t count, rcv_notes *notes) {
  const char *name = rcv_font_get_glyph_name(font, undrawn->first);
  if (count == 1)
    rcv_notes_add(notes, RCV_NOTE_NOT_DRAWN, undrawn->first, table,
                  "glyph '%s' of the %s table shows as its outline or a box: %s", name,
                  rcv_tag_name(table).text, undrawn->reason.message);
  else
    rcv_notes_add(notes, RCV_NOTE_NOT_DRAWN, undrawn->first, table,
                  "%zu glyphs of the %s table show as outlines or boxes; the first is '%s': %s",
                  count, rcv_tag_name(table).text, name, undrawn->reason.message);
}

void rcv_glyph_drawer_add_notes(rcv_glyph_drawer *const *drawers, size_t count, rcv_notes *notes) {
  if (drawers[0]->reader.colr.table.is_damaged)
    RCV_NOTE_TABLE(notes, RCV_NOTE_NOT_DRAWN, RCV_TAG_COLR,
                   "the COLR table is cut short, so some glyphs may lack their colours");
  for (size_t table = 0; table < RCV_COUNT_OF(color_tables); table++) {
    const undrawn_glyphs *first = NULL;
    size_t total = 0;
    for (size_t i = 0; i < count; i++) {
      const undrawn_glyphs *undrawn = &drawers[i]->undrawn[table];
      total += undrawn->count;
      if (undrawn->count > 0 && (!first || undrawn->first < first->first)) first = undrawn;
    }
    if (first) note_undrawn(drawers[0]->font, color_tables[table], first, total, notes);
  }
}

rcv_status rcv_check_layer_total(size_t total, rcv_error *error) {
  if (total <= MAX_LAYERS) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the picture is over the limit of %d glyphs and colour layers; draw less",
                  MAX_LAYERS);
}
