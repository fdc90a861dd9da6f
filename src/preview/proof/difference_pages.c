/* The glyphs in which two fonts differ most: one outline over the other, and the place magnified.
 */
#include "diff/difference.h"
#include "preview/loupe.h"
#include "preview/proof/sections.h"

#define CARD_HEIGHT 122.0
#define CARD_TEXT_HEIGHT 26.0
#define CARD_GAP 18.0
#define LOUPE_RADIUS 34.0
#define LOUPE_GAP_LENGTH 9.0 /* at which the distance is shown */
#define RING_RADIUS 5.0
#define OUTLINE_WIDTH 0.5

enum { CARDS_ACROSS = 4, MAX_CARDS = 12, DISTANCE_PLACES = 2 };

typedef struct difference_pages {
  rcv_proof_document *document;
  const rcv_diff *diff;
  rcv_glyph_reader *readers[2];
  rcv_outline outlines[2]; /* in the first font's units */
} difference_pages;

static rcv_stroke pen_of(size_t font) {
  return (rcv_stroke){OUTLINE_WIDTH, rcv_proof_column_color(font)};
}

static rcv_color tint_of(size_t font) {
  return rcv_with_alpha(rcv_proof_column_color(font), RCV_WASH_ALPHA);
}

static void draw_text(const difference_pages *self, const rcv_glyph_diff *glyph, rcv_box card) {
  rcv_proof_document *document = self->document;
  const size_t font = rcv_glyph_diff_has(glyph, 0) ? 0 : 1;
  const double width = card.max.x - card.min.x;
  rcv_proof_draw_rule(document, card.min.x, card.max.x, card.min.y, RCV_RULE);
  rcv_point at = {card.min.x, card.min.y + RCV_PROOF_CAPTION_LEADING + 2};
  rcv_scene_fitted_label(
      document->scene, at, rcv_font_get_glyph_name(self->diff->fonts[font], glyph->glyphs[font]),
      (rcv_label_style){RCV_PROOF_CAPTION_SIZE + 1, RCV_INK, RCV_ALIGN_LEFT}, width);
  at.y += RCV_PROOF_CAPTION_LEADING;
  rcv_scene_fitted_label(document->scene, at, rcv_describe_glyph_diff(glyph, DISTANCE_PLACES).text,
                         (rcv_label_style){RCV_PROOF_CAPTION_SIZE,
                                           glyph->differs ? RCV_ALERT_COLOR : RCV_MUTED_INK,
                                           RCV_ALIGN_LEFT},
                         width);
}

static void draw_loupe(difference_pages *self, const rcv_glyph_diff *glyph,
                       const rcv_transform *place, rcv_point centre) {
  enum { MIN_MAGNIFICATION = 2 };
  rcv_proof_document *document = self->document;
  const rcv_stroke alert = {OUTLINE_WIDTH, RCV_ALERT_COLOR};
  if (glyph->distance <= self->diff->precision || isinf(glyph->distance)) return;
  const rcv_loupe loupe = {centre, LOUPE_RADIUS, rcv_lerp(glyph->places[0], glyph->places[1], 0.5),
                           LOUPE_GAP_LENGTH / glyph->distance};
  const rcv_segment gap = {{glyph->places[0], glyph->places[1]}, 1};
  rcv_scene_ring(document->scene, rcv_transform_point(place, loupe.focus), RING_RADIUS, alert);
  if (loupe.scale < MIN_MAGNIFICATION * place->xx) return;
  for (size_t i = 0; i < 2; i++)
    (void)RCV_PROOF_TRY(document,
                        rcv_loupe_draw_outline(document->scene, &loupe, &self->outlines[i],
                                               tint_of(i), pen_of(i), &document->error));
  const rcv_transform magnified = rcv_loupe_transform(&loupe);
  rcv_scene_stroke(document->scene, &gap, 1, &magnified, alert);
  rcv_scene_ring(document->scene, centre, LOUPE_RADIUS, alert);
  rcv_caption power = {0};
  rcv_caption_add(&power, "× ");
  rcv_caption_add_number(&power, loupe.scale / place->xx, 0);
  rcv_scene_label(
      document->scene, (rcv_point){centre.x, centre.y + LOUPE_RADIUS + RCV_PROOF_CAPTION_LEADING},
      power.text, (rcv_label_style){RCV_PROOF_CAPTION_SIZE - 1, RCV_MUTED_INK, RCV_ALIGN_CENTRE});
}

static void draw_card(difference_pages *self, const rcv_glyph_diff *glyph, rcv_box card) {
  rcv_proof_document *document = self->document;
  for (size_t i = 0; i < 2; i++) {
    double advance;
    if (!RCV_PROOF_TRY(document,
                       rcv_diff_load_glyph(self->diff, self->readers[i], glyph, i,
                                           &self->outlines[i], &advance, &document->error)))
      return;
  }
  draw_text(self, glyph, card);
  const rcv_box panel = {{card.min.x, card.min.y + CARD_TEXT_HEIGHT + RING_RADIUS},
                         {card.max.x - 2 * (LOUPE_RADIUS + RING_RADIUS), card.max.y - RING_RADIUS}};
  const rcv_box ink =
      rcv_box_union(rcv_outline_bounds(&self->outlines[0]), rcv_outline_bounds(&self->outlines[1]));
  const rcv_point size = rcv_sub(ink.max, ink.min), room = rcv_sub(panel.max, panel.min);
  const double scale = 1 / rcv_max(rcv_max(size.x / room.x, size.y / room.y),
                                   self->diff->report.units_per_em / CARD_HEIGHT);
  const rcv_point centre = rcv_lerp(panel.min, panel.max, 0.5),
                  middle = rcv_lerp(ink.min, ink.max, 0.5);
  const rcv_transform place = {.xx = scale,
                               .yy = -scale,
                               .shift = {centre.x - middle.x * scale, centre.y + middle.y * scale}};
  for (size_t i = 0; i < 2; i++) {
    const rcv_outline *outline = &self->outlines[i];
    rcv_scene_fill(document->scene, outline, &place, tint_of(i));
    rcv_scene_stroke(document->scene, outline->segments.items, outline->segments.count, &place,
                     pen_of(i));
  }
  draw_loupe(self, glyph, &place, (rcv_point){card.max.x - LOUPE_RADIUS, centre.y - RING_RADIUS});
}

static rcv_caption summarize(const rcv_diff_report *report) {
  rcv_caption text = {0};
  const uint32_t unpaired = report->only_in[0] + report->only_in[1];
  rcv_caption_add(&text, "%u of %u shared glyphs differ at a tolerance of ",
                  report->glyphs_differing - unpaired, report->paired);
  rcv_caption_add_number(&text, report->tolerance, DISTANCE_PLACES);
  if (unpaired > 0) rcv_caption_add(&text, "; %u are in one font only", unpaired);
  rcv_caption_add(&text, ". Distances are in units, %u to the em.", report->units_per_em);
  return text;
}

/* Accented letters repeat the difference of their base, and would crowd out all others. */
static bool is_same_difference(const rcv_glyph_diff *a, const rcv_glyph_diff *b) {
  return a->distance > 0 && isfinite(a->distance) && a->distance == b->distance &&
         rcv_same_point(a->places[0], b->places[0]);
}

static void draw_cards(difference_pages *self) {
  rcv_proof_document *document = self->document;
  const double pitch = (document->right - RCV_PROOF_MARGIN + CARD_GAP) / CARDS_ACROSS;
  size_t count = 0;
  const rcv_glyph_diff *glyph, *last = NULL;
  for (size_t i = 0; count < MAX_CARDS && (glyph = rcv_diff_get_glyph(self->diff, i)); i++) {
    if (!glyph->differs && glyph->distance <= self->diff->precision) break;
    if (last && is_same_difference(glyph, last)) continue;
    last = glyph;
    const size_t row = count / CARDS_ACROSS, place = count % CARDS_ACROSS;
    const rcv_point corner = {RCV_PROOF_MARGIN + (double)place * pitch,
                              document->y + (double)row * (CARD_HEIGHT + CARD_GAP)};
    draw_card(self, glyph,
              (rcv_box){corner, {corner.x + pitch - CARD_GAP, corner.y + CARD_HEIGHT}});
    count++;
  }
  if (count == 0)
    rcv_scene_label(document->scene,
                    (rcv_point){rcv_proof_column_left(document, 0), document->y + RCV_NOTE_SIZE},
                    "The outlines and advances are the same.",
                    (rcv_label_style){RCV_NOTE_SIZE, RCV_INK, RCV_ALIGN_LEFT});
}

void rcv_proof_add_differences(rcv_proof_document *document, const rcv_diff *diff) {
  difference_pages self = {.document = document, .diff = diff};
  rcv_proof_begin_section(document, "Differences", "Largest differences",
                          summarize(&diff->report).text);
  for (size_t i = 0; i < 2; i++)
    (void)RCV_PROOF_TRY(
        document, rcv_glyph_reader_create(diff->fonts[i], &self.readers[i], &document->error));
  draw_cards(&self);
  for (size_t i = 0; i < 2; i++) {
    rcv_glyph_reader_destroy(self.readers[i]);
    rcv_outline_free(&self.outlines[i]);
  }
}
