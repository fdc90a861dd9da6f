/* Fits by least squares first (Levenberg-Marquardt), which averages noise away. If a point is
 * then too far, Lawson's reweighting moves the curve towards the minimum of the maximum
 * distance. */
#include "points/trace/window_fit.h"

#include <string.h>

#include "points/trace/step.h"
#include "points/trace/targets.h"

/* Damping is a share of the targets' total weight. */
static const double FIRST_DAMPING = 1e-4, MIN_DAMPING = 1e-9, MAX_DAMPING = 10;
static const double DAMPING_FALL = 4, DAMPING_RISE = 10;

/* A step's gain is the share of the cost that it removes. A gain this small counts as converged. */
static const double SETTLED_GAIN = 0.1;
static const double HOPED_STEPS = 8; /* give up unless that many such gains would be enough */

static const double MIN_WEIGHT = 1e-3; /* of the mean; lets a target count again */
static const double NEGLIGIBLE_COST = 1e-6;
enum { STEP_WORK = 12 /* for each segment, apart from its targets */ };

typedef struct score {
  double cost;  /* the weighted mean of squared distances */
  double worst; /* distance; both in what each target allows */
} score;

static size_t target_count(const rcv_placement *placement) {
  return placement->starts[placement->window.count];
}

static score measure(const rcv_placement *placement, const rcv_target *targets) {
  double sum = 0, weights = 0, worst = 0;
  for (size_t i = 0; i < target_count(placement); i++) {
    const double distance = placement->feet[i].distance * targets[i].strictness;
    sum += targets[i].weight * distance * distance;
    weights += targets[i].weight;
    worst = rcv_max(worst, distance);
  }
  return (score){sum / weights, isfinite(sum) ? worst : INFINITY};
}

static void reweight(const rcv_placement *placement, rcv_target *targets) {
  const size_t count = target_count(placement);
  double total = 0;
  for (size_t i = 0; i < count; i++)
    total += targets[i].weight *= placement->feet[i].distance * targets[i].strictness;
  for (size_t i = 0; i < count; i++)
    targets[i].weight = rcv_max(MIN_WEIGHT, targets[i].weight * (double)count / total);
}

/* Takes a step if it lowers the cost. */
static bool try_step(rcv_window_fitter *fitter, double damping, score *best) {
  rcv_placement *current = fitter->current, *trial = fitter->trial;
  rcv_step_window(current, fitter->targets, damping, &trial->window);
  memcpy(trial->starts, current->starts, sizeof trial->starts);
  rcv_place_targets(trial, fitter->targets, current->feet);
  fitter->work += target_count(trial) + STEP_WORK * trial->window.count;
  const score reached = measure(trial, fitter->targets);
  if (!(reached.cost <= best->cost)) return false;
  fitter->current = trial;
  fitter->trial = current;
  *best = reached;
  return true;
}

static rcv_window_verdict improve(rcv_window_fitter *fitter, int steps) {
  score best = measure(fitter->current, fitter->targets);
  double damping = FIRST_DAMPING;
  for (int step = 1; step <= steps && damping < MAX_DAMPING; step++) {
    const double before = best.cost;
    if (before > NEGLIGIBLE_COST && !try_step(fitter, damping, &best)) {
      damping *= DAMPING_RISE;
      if (best.worst > 1) continue;
    } else {
      damping = rcv_max(MIN_DAMPING, damping / DAMPING_FALL);
    }
    const double gain = before > 0 ? 1 - best.cost / before : 0;
    if (gain > SETTLED_GAIN && step < steps) continue;
    if (best.worst <= 1) {
      const rcv_window_verdict verdict = rcv_check_window(fitter);
      if (verdict != RCV_VERDICT_MISSES) return verdict;
    } else if (best.cost <= 1) {
      reweight(fitter->current, fitter->targets);
    } else if (best.cost * (1 - HOPED_STEPS * gain) > 1) {
      /* The maximum distance cannot be lower than the minimum root mean square distance. */
      return RCV_VERDICT_HOPELESS;
    }
    best = measure(fitter->current, fitter->targets);
  }
  return RCV_VERDICT_HOPELESS;
}

bool rcv_fit_window(rcv_window_fitter *fitter, rcv_window *window, rcv_effort effort) {
  fitter->current = &fitter->placements[0];
  fitter->trial = &fitter->placements[1];
  fitter->current->window = *window;
  rcv_choose_targets(fitter, effort.samples);
  if (improve(fitter, effort.steps) != RCV_VERDICT_HOLDS) return false;
  *window = fitter->current->window;
  return true;
}
