/* Turning outlines into lines and quadratics on a grid, within a proven distance of them. */
#ifndef RCV_REFIT_QUADRATIC_QUADRATIC_H
#define RCV_REFIT_QUADRATIC_QUADRATIC_H

#include <recurve/refit.h>

#include "outline/outline.h"
#include "refit/quadratic/mixture.h"

typedef struct rcv_quadratic_job {
  rcv_fit fit;
  double tolerance;
  double grid; /* the step that coordinates are multiples of: 1, or a smaller power of two */
  const rcv_mixture *mixture;
  const rcv_outline *sources; /* one for each master, all of one structure */
  rcv_outline *results;       /* the same, cleared */
} rcv_quadratic_job;

/* Scratch space for one thread. */
typedef struct rcv_quadratic_refitter rcv_quadratic_refitter;

/* NULL when memory runs out. */
rcv_quadratic_refitter *rcv_quadratic_refitter_create(void);
void rcv_quadratic_refitter_destroy(rcv_quadratic_refitter *refitter);

/* Draws the results, and leaves them to be finished. Each on-curve point is on the grid, or lies
 * exactly midway between two off-curve points in every master. `*bound` is a two-sided bound on the
 * distance from the source at any position. False when memory runs out. */
bool rcv_draw_quadratics(rcv_quadratic_refitter *refitter, const rcv_quadratic_job *job,
                         double *bound);

#endif
