/* Overlap removal and then the refit, on arbitrary bytes. The first byte chooses the fit, the grid
 * and the scale, and both kinds of curve are made. Each later record is a byte for a move or a
 * degree, and then its points. */
#include "outline/outline.h"
#include "base/reader.h"
#include "outline/distance.h"
#include "refit/refit.h"
#include <recurve/overlap.h>

enum { MAX_SEGMENTS = 32 }; /* more only slow the search down */
static const double TOLERANCE = 1, PRECISION = 0.01;

typedef struct input {
  rcv_reader reader;
  size_t at;
  bool is_coarse; /* an 8 by 8 grid, where coincidences are common */
  double scale;
} input;

static rcv_point read_point(input *in) {
  const size_t at = in->at;
  in->at += in->is_coarse ? 1 : 4;
  if (!in->is_coarse)
    return rcv_scale((rcv_point){rcv_read_i16(&in->reader, at), rcv_read_i16(&in->reader, at + 2)},
                     in->scale / 16);
  const uint8_t byte = rcv_read_u8(&in->reader, at);
  return rcv_scale((rcv_point){byte & 7, byte >> 3 & 7}, in->scale * 100);
}

static void draw(input *in, rcv_outline *outline) {
  while (in->at < in->reader.bytes.size && outline->segments.count < MAX_SEGMENTS) {
    rcv_segment segment = {.degree = rcv_read_u8(&in->reader, in->at++) % 4};
    for (uint32_t i = 1; i <= segment.degree; i++) segment.p[i] = read_point(in);
    if (segment.degree == 0)
      rcv_outline_move_to(outline, read_point(in));
    else
      rcv_outline_add_segment(outline, &segment);
  }
}

static void require(bool holds) {
  if (!holds) abort();
}

static void require_closed(const rcv_outline *outline) {
  for (size_t c = 0; c < outline->contours.count; c++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, c, &count);
    for (size_t i = 0; i < count; i++)
      require(rcv_same_point(rcv_segment_end(&segments[i]), segments[(i + 1) % count].p[0]));
  }
}

/* One way only: a contour that rounds to a point vanishes. */
static void require_near(const rcv_outline *refit, const rcv_outline *source, double bound) {
  rcv_segment_index index = {0};
  rcv_gap gap = {0};
  int64_t work = rcv_distance_work(refit, source);
  require(rcv_segment_index_build(&index, source));
  rcv_widen_gap(refit, 0, &index, PRECISION, &gap, &work);
  require(work < 0 || gap.distance <= bound + PRECISION);
  free(index.boxes.items);
}

/* TrueType stores whole numbers, and leaves out the joins that lie midway. */
static void require_storable(const rcv_outline *outline) {
  for (size_t c = 0; c < outline->contours.count; c++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, c, &count);
    for (size_t i = 0; i < count; i++) {
      const rcv_segment *after = &segments[(i + 1) % count];
      require(after->degree < 3 && rcv_is_whole(after->p[1]));
      require(rcv_is_whole(after->p[0]) || rcv_join_is_implied(&segments[i], after));
    }
  }
}

static void check_refit(rcv_refitter *refitter, const rcv_outline *outline, rcv_fit fit,
                        bool is_quadratic) {
  const rcv_refit_settings settings = {
      .fit = fit, .tolerance = TOLERANCE, .is_quadratic = is_quadratic};
  rcv_outline refit = {0};
  double bound = 0;
  require(refitter && rcv_refitter_configure(refitter, &settings, NULL) == RCV_OK);
  require(rcv_refit_outline(refitter, outline, &refit, &bound, NULL) == RCV_OK);
  require(bound <= TOLERANCE);
  require_closed(&refit);
  require_near(&refit, outline, bound);
  if (is_quadratic) require_storable(&refit), require_near(outline, &refit, bound);
  rcv_outline_free(&refit);
}

/* A second master is the outline with each point moved by a rule that no affine map follows. */
static void check_masters(const rcv_outline *outline, rcv_fit fit, rcv_curve_kind kind) {
  rcv_outline moved = {.keeps_empty_segments = true}, refits[2] = {0};
  rcv_outline_append(&moved, outline, NULL);
  require(rcv_outline_finish(&moved, NULL) == RCV_OK);
  for (size_t i = 0; i < moved.segments.count; i++)
    for (rcv_point *p = moved.segments.items[i].p; p < moved.segments.items[i].p + 4; p++)
      *p = (rcv_point){rcv_max(p->x, p->y / 2), p->y * 1.3};
  const rcv_outline *const sources[] = {outline, &moved};
  const rcv_refit_options options = {sizeof options, fit, TOLERANCE, kind};
  double bound = 0;
  require(rcv_refit_compatible(sources, 2, &options, (rcv_outline *[]){refits, refits + 1}, &bound,
                               NULL) == RCV_OK);
  require(bound <= TOLERANCE);
  for (size_t m = 0; m < 2; m++) {
    require_closed(&refits[m]);
    require_near(&refits[m], sources[m], bound);
    if (kind == RCV_CURVES_QUADRATIC) require_storable(&refits[m]);
    rcv_outline_free(&refits[m]);
  }
  rcv_outline_free(&moved);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size == 0) return 0;
  static const double scales[] = {1, 0.977, 0.0313, 7};
  input in = {{{data, size}, false}, 1, data[0] & 1, scales[data[0] >> 1 & 3]};
  const rcv_fit fit = (rcv_fit)((data[0] >> 3) % 3);
  rcv_outline outline = {0};
  rcv_overlap_remover *remover = rcv_overlap_remover_create();
  rcv_refitter *refitter = rcv_refitter_create();
  rcv_overlap_result result;
  draw(&in, &outline);
  require(remover && rcv_outline_finish(&outline, NULL) == RCV_OK);
  require(rcv_remove_overlaps(remover, &outline, &result, NULL) == RCV_OK);
  require_closed(&outline);
  check_refit(refitter, &outline, fit, false);
  check_refit(refitter, &outline, fit, true);
  check_masters(&outline, fit, data[0] & 0x80 ? RCV_CURVES_CUBIC : RCV_CURVES_QUADRATIC);
  rcv_refitter_destroy(refitter);
  rcv_overlap_remover_destroy(remover);
  rcv_outline_free(&outline);
  return 0;
}
