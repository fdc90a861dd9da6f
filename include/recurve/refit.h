/* Refitting an outline: few cubics or quadratics in place of its curves, within a proven distance
 * of it. */
#ifndef RECURVE_REFIT_H
#define RECURVE_REFIT_H

#include "outline.h"

RCV_BEGIN_DECLS

/* The comments say what each means for cubics. For quadratics, `standard` keeps the same points and
 * any quadratic input, `fewest` refits that too, and `exact` keeps every on-curve point. */
typedef enum rcv_fit {
  RCV_FIT_STANDARD = 0, /* few cubics, with extrema kept; cubic input keeps its points */
  RCV_FIT_FEWEST = 1,   /* breaks anywhere in a smooth run; refits cubic input too */
  RCV_FIT_EXACT = 2     /* one cubic for each quadratic, by degree elevation */
} rcv_fit;

typedef enum rcv_curve_kind {
  RCV_CURVES_DEFAULT = 0, /* cubics, unless a font format holds only quadratics */
  RCV_CURVES_CUBIC = 1,
  RCV_CURVES_QUADRATIC = 2
} rcv_curve_kind;

typedef struct rcv_refit_options {
  size_t size;
  rcv_fit fit;
  double tolerance; /* in the outline's units, and above 0; the default is 1 */
  rcv_curve_kind outlines;
} rcv_refit_options;

RCV_API void rcv_refit_options_init(rcv_refit_options *options, size_t size);

/* Scratch space for one thread, and a memory of the curves that it has fitted. Keeping one makes
 * later calls faster, with any options, and never changes their results. */
typedef struct rcv_refitter rcv_refitter;

/* NULL when memory runs out. */
RCV_API rcv_refitter *rcv_refitter_create(void);
RCV_API void rcv_refitter_destroy(rcv_refitter *refitter);

/* Replaces `result` with the lines and curves of a finished outline, which may be `result` itself.
 * Contours keep their order and direction. A failure leaves `result` as it was.
 *
 * No point of either outline is farther from the other than `*bound`; that pointer may be NULL. The
 * bound is within the tolerance, unless the tolerance is under 1/65536. A contour that is smaller
 * than that may vanish.
 *
 * The outline is taken to be at the scale of a font, with hundreds or thousands of units to a
 * shape. Coordinates become whole numbers where the tolerance allows, and multiples of 1/65536
 * otherwise. Points some millions of units from the origin give RCV_ERROR_LIMIT.
 *
 * Quadratics have whole numbers if the tolerance is at least 0.7072, except that a join may lie
 * exactly midway between two control points. TrueType leaves such a point out. */
RCV_API rcv_status rcv_refit(rcv_refitter *refitter, const rcv_outline *source,
                             const rcv_refit_options *options, rcv_outline *result, double *bound,
                             rcv_error *error);

enum { RCV_MAX_COMPATIBLE_OUTLINES = 128 };

/* Does the same to the masters of one glyph, so that the results can be interpolated: they have the
 * same segments, and so must the sources, but for a closing line. A result may be any of the
 * sources, and may have segments of no length. See rcv_outline_keep_empty_segments for sources that
 * have those.
 *
 * `*bound` holds for each master, and for any weighted mean of the masters. With quadratics, a join
 * that has halves lies midway between its control points in every master. */
RCV_API rcv_status rcv_refit_compatible(const rcv_outline *const sources[], size_t count,
                                        const rcv_refit_options *options,
                                        rcv_outline *const results[], double *bound,
                                        rcv_error *error);

RCV_END_DECLS
#endif
