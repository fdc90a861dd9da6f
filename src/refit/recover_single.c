/* Undoing a font compiler where it needed just one quadratic. That keeps only the rounded point at
 * which the cubic's tangents meet, so several cubics on the grid compile to it. All are listed and
 * weighed, a designer's curve being likelier the nearer it is to a circular arc. The guess is the
 * pair of handles with the most weight within one unit of it. */
#include "refit/cubic_fit.h"

/* This many handle lengths are tried. They cover what a compiler's tolerance of one unit lets
 * through. */
enum { LENGTHS = 8 };

/* The next three values are empirical. tests/refit/test_recovery.py measures what they recover from
 * Cantarell, compiled by fontTools. */

/* A cubic is half as likely when its handles differ from an arc's by this many font units. */
#define SPREAD 3.0F

/* A designer's cubic with a tangent of more font units than this is seldom a parabola to within one
 * unit, so such a quadratic is taken to have been drawn as one. */
#define MAX_TANGENT 200

/* Among guesses with equal surroundings, this favours one that is itself a candidate. */
#define OWN_WEIGHT 0.01F

/* The grid points along one tangent, around the handle of the elevated quadratic. */
typedef struct ray {
  float x[LENGTHS], y[LENGTHS];
  float from_arc[LENGTHS]; /* squared distance from a circular arc's handle */
} ray;

static void follow(rcv_point tangent, double arc_share, ray *along) {
  const double major = rcv_max(fabs(tangent.x), fabs(tangent.y));
  const double shortest = rcv_round_even(major * 2 / 3 - (LENGTHS - 1) / 2.0);
  const rcv_point step = rcv_scale(tangent, 1 / major), arc = rcv_scale(tangent, arc_share);
  for (int i = 0; i < LENGTHS; i++) {
    const rcv_point handle = {rcv_round_even(step.x * (shortest + i)),
                              rcv_round_even(step.y * (shortest + i))};
    const rcv_point gap = rcv_sub(handle, arc);
    along->x[i] = (float)handle.x;
    along->y[i] = (float)handle.y;
    along->from_arc[i] = (float)rcv_dot(gap, gap);
  }
}

static float larger(float a, float b) { return a > b ? a : b; }
static float squared(float x, float y) { return x * x + y * y; }

/* Weighs each pair of handles, with 0 for those that would not compile to this quadratic. It is
 * free of branches, so that the compiler can run the inner loop in vectors. */
static void weigh(const ray *first, const ray *second, rcv_point control, rcv_point end,
                  float weights[LENGTHS][LENGTHS]) {
  const float cx = (float)control.x, cy = (float)control.y, ex = (float)end.x, ey = (float)end.y;
  for (int i = 0; i < LENGTHS; i++)
    for (int j = 0; j < LENGTHS; j++) {
      const float ax = first->x[i], ay = first->y[i], bx = second->x[j], by = second->y[j];
      const float reach = (ex * by - ey * bx) / (ax * by - ay * bx + 1e-6F);
      const float meet_x = ax * reach, meet_y = ay * reach;
      /* How the handles differ from the unrounded quadratic's; below, the curves at t = 1/3, 2/3.
       */
      const float ux = ax - meet_x * (2.0F / 3), uy = ay - meet_y * (2.0F / 3);
      const float vx = (ex - meet_x) * (2.0F / 3) - bx, vy = (ey - meet_y) * (2.0F / 3) - by;
      const float aside = larger(fabsf(meet_x - cx), fabsf(meet_y - cy));
      const float gap = larger(squared(4 * ux + 2 * vx, 4 * uy + 2 * vy),
                               squared(2 * ux + 4 * vx, 2 * uy + 4 * vy));
      const int compiles = (aside <= 0.5F) & (gap <= 9 * 9);
      weights[i][j] =
          (float)compiles / (SPREAD * SPREAD + first->from_arc[i] + second->from_arc[j]);
    }
}

bool rcv_recover_single(const rcv_segment *curve, rcv_handles *handles) {
  const rcv_point in = rcv_sub(curve->p[1], curve->p[0]), out = rcv_sub(curve->p[2], curve->p[1]);
  if (!rcv_is_whole(curve->p[0]) || !rcv_is_whole(in) || !rcv_is_whole(out) ||
      rcv_cross(in, out) == 0)
    return false;
  if (rcv_max(rcv_dot(in, in), rcv_dot(out, out)) > MAX_TANGENT * MAX_TANGENT) return false;
  const double cosine = rcv_dot(in, out) / sqrt(rcv_dot(in, in) * rcv_dot(out, out));
  const double half_cosine = sqrt(rcv_max((1 + cosine) / 2, 0));
  const double arc_share = 4 * half_cosine / (3 * (1 + half_cosine));
  ray first, second;
  follow(in, arc_share, &first);
  follow(out, arc_share, &second);
  float weights[LENGTHS][LENGTHS], best = 0;
  weigh(&first, &second, in, rcv_add(in, out), weights);
  for (int i = 1; i + 1 < LENGTHS; i++) {
    float rows[LENGTHS];
    for (int j = 0; j < LENGTHS; j++)
      rows[j] = weights[i - 1][j] + weights[i][j] + weights[i + 1][j];
    for (int j = 1; j + 1 < LENGTHS; j++) {
      const float around = rows[j - 1] + rows[j] + rows[j + 1] + OWN_WEIGHT * weights[i][j];
      if (around <= best) continue;
      best = around;
      *handles = (rcv_handles){{first.x[i], first.y[i]}, {second.x[j], second.y[j]}};
    }
  }
  return best > 0;
}
