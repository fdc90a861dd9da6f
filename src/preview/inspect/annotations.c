#include "preview/inspect/annotations.h"

#include "preview/captions.h"
#include "preview/look.h"

/* Pixels. */
#define LABEL_SIZE 12.0
#define LABEL_HEIGHT 11.0
#define LABEL_GAP 8.0 /* from its point */
#define BAND_PADDING 4.0

enum { PLACES = 2, MAX_LABELS = 600, DIRECTIONS = 8, BAND_ALPHA = 34, EDGE_ALPHA = 110 };

static const rcv_color zone_color = {150, 104, 0, UINT8_MAX}, stem_color = {16, 128, 84, UINT8_MAX};

typedef struct taken_places {
  rcv_box items[MAX_LABELS];
  size_t count;
} taken_places;

static bool touch(rcv_box a, rcv_box b) {
  return a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y;
}

static rcv_box box_around(rcv_point centre, double width, double height) {
  const rcv_point half = {width / 2, height / 2};
  return (rcv_box){rcv_sub(centre, half), rcv_add(centre, half)};
}

/* Draws the label unless it would touch another. */
static bool try_label(rcv_scene *scene, taken_places *taken, rcv_box box, const char *text,
                      rcv_color color) {
  if (taken->count == MAX_LABELS) return false;
  for (size_t i = 0; i < taken->count; i++)
    if (touch(box, taken->items[i])) return false;
  taken->items[taken->count++] = box;
  rcv_scene_label(scene, (rcv_point){(box.min.x + box.max.x) / 2, box.max.y - 1}, text,
                  (rcv_label_style){LABEL_SIZE, color, RCV_ALIGN_CENTRE});
  return true;
}

/* A horizontal band has its label at one end, and a vertical band at the top. Crowded labels step
 * inward. */
static void draw_band(rcv_scene *scene, taken_places *taken, rcv_box band, bool is_vertical,
                      const char *text, rcv_color color) {
  enum { MAX_STEPS = 3 };
  rcv_scene_box(scene, band, rcv_with_alpha(color, BAND_ALPHA));
  const rcv_stroke edge = {RCV_HAIRLINE_WIDTH, rcv_with_alpha(color, EDGE_ALPHA)};
  const rcv_point top_right = {band.max.x, band.min.y}, bottom_left = {band.min.x, band.max.y};
  rcv_scene_line(scene, band.min, is_vertical ? bottom_left : top_right, edge);
  rcv_scene_line(scene, is_vertical ? top_right : bottom_left, band.max, edge);
  const double width = rcv_scene_label_width(scene, text, LABEL_SIZE) + BAND_PADDING;
  rcv_point centre = rcv_lerp(band.min, band.max, 0.5);
  if (is_vertical)
    centre.y = band.min.y + LABEL_HEIGHT;
  else
    centre.x = band.max.x - width / 2;
  const rcv_point step = is_vertical ? (rcv_point){0, LABEL_HEIGHT + 2} : (rcv_point){-width, 0};
  for (unsigned i = 0; i < MAX_STEPS; i++, centre = rcv_add(centre, step))
    if (try_label(scene, taken, box_around(centre, width, LABEL_HEIGHT), text, color)) return;
}

static rcv_box band_of(const rcv_hint_span *span, const rcv_transform *place, rcv_box panel) {
  const rcv_point low = rcv_transform_point(place, (rcv_point){span->low, span->low});
  const rcv_point high = rcv_transform_point(place, (rcv_point){span->high, span->high});
  return span->kind == RCV_HINT_VERTICAL_STEM
             ? (rcv_box){{low.x, panel.min.y}, {high.x, panel.max.y}}
             : (rcv_box){{panel.min.x, high.y}, {panel.max.x, low.y}};
}

void rcv_draw_hints(rcv_scene *scene, const rcv_inspection *inspection, const rcv_transform *place,
                    rcv_box panel) {
  taken_places taken = {.count = 0};
  for (size_t i = 0; i < inspection->hint_count; i++) {
    const rcv_hint_span *span = &inspection->hints[i];
    const rcv_box band = band_of(span, place, panel);
    if (band.min.x < panel.min.x || band.max.x > panel.max.x || band.min.y < panel.min.y ||
        band.max.y > panel.max.y)
      continue;
    const bool is_zone = span->kind == RCV_HINT_BOTTOM_ZONE || span->kind == RCV_HINT_TOP_ZONE;
    rcv_caption text = {0};
    if (is_zone) {
      rcv_caption_add(&text, "zone ");
      rcv_caption_add_number(&text, span->low, PLACES);
      rcv_caption_add(&text, " to ");
      rcv_caption_add_number(&text, span->high, PLACES);
    } else if (span->kind == RCV_HINT_BOTTOM_EDGE || span->kind == RCV_HINT_TOP_EDGE) {
      rcv_caption_add(&text, "edge");
    } else {
      rcv_caption_add_number(&text, span->high - span->low, PLACES);
    }
    draw_band(scene, &taken, band, span->kind == RCV_HINT_VERTICAL_STEM, text.text,
              is_zone ? zone_color : stem_color);
  }
}

/* It tries the direction that points away from both neighbours first, and then those beside it. */
static void label_point(rcv_scene *scene, taken_places *taken, rcv_point point, rcv_point at,
                        double angle, rcv_color color) {
  rcv_caption text = {0};
  rcv_caption_add_number(&text, point.x, PLACES);
  rcv_caption_add(&text, ", ");
  rcv_caption_add_number(&text, point.y, PLACES);
  const double width = rcv_scene_label_width(scene, text.text, LABEL_SIZE) + 2;
  for (int i = 0; i < DIRECTIONS; i++) {
    const int turns = i % 2 ? (i + 1) / 2 : -i / 2;
    const double turned = angle + turns * 2 * M_PI / DIRECTIONS;
    const rcv_point centre = {at.x + cos(turned) * (LABEL_GAP + width / 2),
                              at.y + sin(turned) * (LABEL_GAP + LABEL_HEIGHT / 2)};
    if (try_label(scene, taken, box_around(centre, width, LABEL_HEIGHT), text.text, color)) return;
  }
}

static double outward_angle(const rcv_segment *before, const rcv_segment *after) {
  const rcv_point in = rcv_sub(after->p[0], before->p[before->degree - 1]);
  const rcv_point out = rcv_sub(after->p[1], after->p[0]);
  const double in_angle = atan2(-in.y, in.x);
  const double turn = remainder(atan2(-out.y, out.x) - in_angle, 2 * M_PI);
  /* At a smooth join, the curve's bend decides the side. */
  const rcv_point chord = rcv_sub(rcv_segment_end(after), after->p[0]);
  const double bend = remainder(atan2(-chord.y, chord.x) - in_angle, 2 * M_PI);
  return in_angle + turn / 2 + (bend > 0 ? -M_PI / 2 : M_PI / 2);
}

static bool is_stored(rcv_stored_points stored, rcv_point point) {
  for (size_t i = 0; i < stored.count; i++)
    if (rcv_same_point(stored.items[i], point)) return true;
  return stored.count == 0;
}

void rcv_draw_coordinates(rcv_scene *scene, const rcv_outline *outline, rcv_stored_points stored,
                          const rcv_transform *place, rcv_color color) {
  taken_places taken = {.count = 0};
  for (size_t c = 0, tries = 0; c < outline->contours.count; c++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, c, &count);
    for (size_t before = count - 1, i = 0; i < count && tries++ < (size_t)4 * MAX_LABELS;
         before = i++) {
      const rcv_point point = segments[i].p[0];
      if (is_stored(stored, point))
        label_point(scene, &taken, point, rcv_transform_point(place, point),
                    outward_angle(&segments[before], &segments[i]), color);
    }
  }
}
