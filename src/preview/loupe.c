/* A scene cannot clip, so the outline is flattened, and each point outside the window is drawn in
 * to its rim. That leaves the winding of every point inside as it was. */
#include "preview/loupe.h"

#include "preview/look.h"

#define FINEST_CHORD 3.0  /* pixels, inside the window */
#define WIDEST_ANGLE 0.04 /* radians that a chord outside it may span, seen from the centre */
enum { DEEPEST_SPLIT = 40 };

typedef struct tracer {
  const rcv_loupe *loupe;
  rcv_outline shape;             /* drawn in to the rim */
  RCV_ARRAY(rcv_segment) inside; /* the chords with an end in the window */
} tracer;

rcv_transform rcv_loupe_transform(const rcv_loupe *loupe) {
  const rcv_point shift = {loupe->centre.x - loupe->focus.x * loupe->scale,
                           loupe->centre.y + loupe->focus.y * loupe->scale};
  return (rcv_transform){.xx = loupe->scale, .yy = -loupe->scale, .shift = shift};
}

void rcv_loupe_draw_grid(rcv_scene *scene, const rcv_loupe *loupe, double step, rcv_color color) {
  const rcv_point axes[] = {{1, 0}, {0, 1}};
  const rcv_transform place = rcv_loupe_transform(loupe);
  const double reach = loupe->radius / loupe->scale;
  const int most = (int)ceil(reach / step);
  for (size_t axis = 0; axis < RCV_COUNT_OF(axes); axis++) {
    const double phase = fmod(rcv_dot(loupe->focus, axes[axis]), step);
    for (int i = -most; i <= most; i++) {
      const double offset = i * step - phase;
      if (fabs(offset) >= reach) continue;
      const rcv_point middle = rcv_add(loupe->focus, rcv_scale(axes[axis], offset));
      const rcv_point half = rcv_scale(axes[1 - axis], sqrt(reach * reach - offset * offset));
      const rcv_segment line = {{rcv_sub(middle, half), rcv_add(middle, half)}, 1};
      rcv_scene_stroke(scene, &line, 1, &place, (rcv_stroke){RCV_HAIRLINE_WIDTH, color});
    }
  }
}

static rcv_point drawn_in(const rcv_loupe *loupe, rcv_point point) {
  const double distance = rcv_distance(point, loupe->centre);
  if (distance <= loupe->radius) return point;
  return rcv_lerp(loupe->centre, point, loupe->radius / distance);
}

static void trace(tracer *self, const rcv_segment *segment, int depth) {
  const rcv_loupe *loupe = self->loupe;
  const rcv_box box = rcv_segment_control_box(segment);
  const double size = rcv_distance(box.min, box.max);
  const rcv_point end = rcv_segment_end(segment);
  const double distance =
      rcv_min(rcv_distance(segment->p[0], loupe->centre), rcv_distance(end, loupe->centre));
  const bool is_clear = distance - size > loupe->radius;
  if (size > (is_clear ? WIDEST_ANGLE * distance : FINEST_CHORD) && depth < DEEPEST_SPLIT) {
    const rcv_segment halves[] = {rcv_segment_part(segment, 0, 0.5),
                                  rcv_segment_part(segment, 0.5, 1)};
    trace(self, &halves[0], depth + 1);
    trace(self, &halves[1], depth + 1);
    return;
  }
  const rcv_segment chord = {{self->shape.pen, drawn_in(loupe, end)}, 1};
  rcv_outline_line_to(&self->shape, chord.p[1]);
  if (distance < loupe->radius && !RCV_PUSH(self->inside, chord))
    self->shape.failure = RCV_ERROR_MEMORY;
}

rcv_status rcv_loupe_draw_outline(rcv_scene *scene, const rcv_loupe *loupe,
                                  const rcv_outline *outline, rcv_color fill, rcv_stroke stroke,
                                  rcv_error *error) {
  const rcv_transform place = rcv_loupe_transform(loupe);
  tracer self = {.loupe = loupe};
  for (size_t index = 0; index < outline->contours.count; index++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, index, &count);
    for (size_t i = 0; i < count; i++) {
      rcv_segment placed = segments[i];
      for (uint32_t j = 0; j <= placed.degree; j++)
        placed.p[j] = rcv_transform_point(&place, placed.p[j]);
      if (i == 0) rcv_outline_move_to(&self.shape, drawn_in(loupe, placed.p[0]));
      trace(&self, &placed, 0);
    }
  }
  const rcv_status status = rcv_outline_finish(&self.shape, error);
  if (status == RCV_OK) {
    rcv_scene_fill(scene, &self.shape, NULL, fill);
    rcv_scene_stroke(scene, self.inside.items, self.inside.count, NULL, stroke);
  }
  rcv_outline_free(&self.shape);
  free(self.inside.items);
  return status;
}
