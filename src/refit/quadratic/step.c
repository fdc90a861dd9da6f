/* The equations have a band of 2 x 2 blocks, so block elimination solves them in linear time. The
 * tangents enter as stiff springs. That also serves a single point, which both ends pull at, and
 * whose tangents may be parallel. */
#include "refit/quadratic/step.h"

/* The stiffness of a tangent, as a share of the samples' whole weight. One that is horizontal or
 * vertical cannot give way at all. A single point has nothing else to adjust, so its tangents give
 * way the most; the rounding still holds it to their ranges. The values are empirical. */
#define FIXED_STIFFNESS 1e4
#define FREE_STIFFNESS 10
#define SINGLE_STIFFNESS 0.05

typedef struct block {
  double xx, xy, yx, yy;
} block;

static inline block block_of(rcv_symmetric_block b) { return (block){b.xx, b.xy, b.xy, b.yy}; }

static inline block block_minus(block a, block b) {
  return (block){a.xx - b.xx, a.xy - b.xy, a.yx - b.yx, a.yy - b.yy};
}

/* Returns a times the transpose of b. */
static inline block block_product(block a, block b) {
  return (block){a.xx * b.xx + a.xy * b.xy, a.xx * b.yx + a.xy * b.yy, a.yx * b.xx + a.yy * b.xy,
                 a.yx * b.yx + a.yy * b.yy};
}

static inline block block_inverse(block a) {
  const double scale = 1 / (a.xx * a.yy - a.xy * a.yx);
  return (block){a.yy * scale, -a.xy * scale, -a.yx * scale, a.xx * scale};
}

static inline rcv_point block_apply(block a, rcv_point p) {
  return (rcv_point){a.xx * p.x + a.xy * p.y, a.yx * p.x + a.yy * p.y};
}

static inline rcv_point block_apply_transposed(block a, rcv_point p) {
  return (rcv_point){a.xx * p.x + a.yx * p.y, a.xy * p.x + a.yy * p.y};
}

/* Pulls `handle`, as travelled or reversed, toward the tangent. Returns the spring's energy. */
static inline double add_spring(const rcv_tangent_range *range, rcv_point handle, double weight,
                                double share, block *diagonal, rcv_point *gradient) {
  const rcv_point normal = {-range->aim.y, range->aim.x};
  const double stiffness =
      weight * (range->leeway > 0 ? share : FIXED_STIFFNESS) / (rcv_dot(normal, normal) + 1e-30);
  const double stretch = rcv_dot(normal, handle), skew = stiffness * normal.x * normal.y;
  *diagonal = (block){diagonal->xx + stiffness * normal.x * normal.x, diagonal->xy + skew,
                      diagonal->yx + skew, diagonal->yy + stiffness * normal.y * normal.y};
  *gradient = rcv_add(*gradient, rcv_scale(normal, stiffness * stretch));
  return stiffness * stretch * stretch;
}

double rcv_solve_spline_step(const rcv_master_spline *master, size_t point_count,
                             const rcv_spline_equations *equations, rcv_point moves[]) {
  /* The matrix is factored as L D Lᵀ, and `lower[i][k]` is L's block k + 1 left of the diagonal. */
  block lower[RCV_MAX_SPLINE_POINTS][2], inverses[RCV_MAX_SPLINE_POINTS];
  rcv_point gradients[RCV_MAX_SPLINE_POINTS];
  const double weight = equations->weight;
  const double share = point_count == 1 ? SINGLE_STIFFNESS : FREE_STIFFNESS;
  double squares = equations->squares;
  for (size_t i = 0; i < point_count; i++) {
    block diagonal = block_of(equations->blocks[i][0]);
    rcv_point gradient = {equations->gradient[i][0], equations->gradient[i][1]};
    if (i == 0)
      squares +=
          add_spring(master->leaving, master->points[0], weight, share, &diagonal, &gradient);
    if (i + 1 == point_count)
      squares += add_spring(master->arriving, rcv_sub(master->points[i], master->end), weight,
                            share, &diagonal, &gradient);
    if (i > 0) {
      block near = block_of(equations->blocks[i][1]);
      if (i > 1) {
        const block far = block_of(equations->blocks[i][2]);
        lower[i][1] = block_product(far, inverses[i - 2]);
        near = block_minus(near, block_product(far, lower[i - 1][0]));
        diagonal = block_minus(diagonal, block_product(far, lower[i][1]));
        gradient = rcv_sub(gradient, block_apply(lower[i][1], gradients[i - 2]));
      }
      lower[i][0] = block_product(near, inverses[i - 1]);
      diagonal = block_minus(diagonal, block_product(near, lower[i][0]));
      gradient = rcv_sub(gradient, block_apply(lower[i][0], gradients[i - 1]));
    }
    inverses[i] = block_inverse(diagonal);
    gradients[i] = gradient;
    moves[i] = rcv_scale(block_apply(inverses[i], gradient), -1);
    squares += rcv_dot(gradient, moves[i]);
  }
  for (size_t i = point_count; i-- > 1;) {
    moves[i - 1] = rcv_sub(moves[i - 1], block_apply_transposed(lower[i][0], moves[i]));
    if (i > 1) moves[i - 2] = rcv_sub(moves[i - 2], block_apply_transposed(lower[i][1], moves[i]));
  }
  return sqrt(rcv_max(squares, 0) / weight);
}
