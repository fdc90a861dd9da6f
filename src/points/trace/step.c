/* Only the distance along the normal counts, so points slide freely along the curve. Each target
 * touches the unknowns of two joints, which makes the damped system banded and positive definite.
 */
#include "points/trace/step.h"

enum {
  JOINT_UNKNOWNS = 6,
  TARGET_UNKNOWNS = 8,
  BAND = 2 * JOINT_UNKNOWNS,
  MAX_UNKNOWNS = JOINT_UNKNOWNS * (RCV_WINDOW_SEGMENTS + 1),
  FIXED = -1
};

/* The minimum length of a handle, as a share of the chord. A shorter one would hide a corner in
 * a smooth joint, or blunt a true corner. */
static const double MIN_HANDLE = 0.1;

/* The index of each of a joint's unknowns in the system, or FIXED. */
typedef struct joint_unknowns {
  int in_length, in_turn, x, y, out_turn, out_length;
} joint_unknowns;

typedef struct band_system {
  int count;
  joint_unknowns joints[RCV_WINDOW_SEGMENTS + 1];
  double lever[MAX_UNKNOWNS];        /* how far a unit of the unknown moves a control point */
  double matrix[MAX_UNKNOWNS][BAND]; /* [i][k] is in row i, k places left of the diagonal */
  double values[MAX_UNKNOWNS];
} band_system;

static int add_unknown(band_system *system, bool is_free, double lever) {
  if (!is_free) return FIXED;
  system->lever[system->count] = lever;

  return system->count++;
}

static void number_unknowns(band_system *system, const rcv_window *window) {

  for (size_t i = 0; i <= window->count; i++) {
    const rcv_joint *joint = &window->joints[i];
    const bool is_inner = i > 0 && i < window->count, is_smooth = joint->kind == RCV_JOINT_SMOOTH;
    const bool has_in = i > 0 && !joint[-1].starts_line;
    const bool has_out = i < window->count && !joint->starts_line;
    const bool moves = is_inner && joint->kind != RCV_JOINT_PINNED_CORNER;
    joint_unknowns *u = &system->joints[i];
    u->in_length = add_unknown(system, has_in, 1);
    u->in_turn = add_unknown(system, is_smooth ? is_inner : has_in, joint->in.length);
    u->x = add_unknown(system, moves, 1);
    u->y = add_unknown(system, moves, 1);
    u->out_turn = is_smooth ? u->in_turn : add_unknown(system, has_out, joint->out.length);
    u->out_length = add_unknown(system, has_out, 1);
  }
}

/* How a target's distance changes with each unknown of its segment, in the order of the system. */
static void find_slopes(const rcv_joint *from, rcv_foot foot, double slopes[TARGET_UNKNOWNS]) {
  const double t = foot.t, s = 1 - t, early = 3 * s * s * t, late = 3 * s * t * t;
  const double start = from->starts_line ? s : s * s * s + early;
  const rcv_handle out = from->out, in = from[1].in;
  slopes[0] = start * foot.normal.x;
  slopes[1] = start * foot.normal.y;
  slopes[2] = early * out.length * rcv_cross(out.direction, foot.normal);
  slopes[3] = early * rcv_dot(out.direction, foot.normal);
  slopes[4] = -late * rcv_dot(in.direction, foot.normal);
  slopes[5] = -late * in.length * rcv_cross(in.direction, foot.normal);
  slopes[6] = (1 - start) * foot.normal.x;
  slopes[7] = (1 - start) * foot.normal.y;
}

/* Returns the total weight of the segment's targets. */
static double add_segment(band_system *system, const rcv_placement *placement,
                          const rcv_target *targets, size_t segment) {
  double products[TARGET_UNKNOWNS][TARGET_UNKNOWNS] = {{0}}, pulls[TARGET_UNKNOWNS] = {0},
         total = 0;
  for (size_t i = placement->starts[segment]; i < placement->starts[segment + 1]; i++) {
    const double weight = targets[i].weight * targets[i].strictness * targets[i].strictness;
    double slopes[TARGET_UNKNOWNS];
    find_slopes(&placement->window.joints[segment], placement->feet[i], slopes);
    for (int row = 0; row < TARGET_UNKNOWNS; row++) {
      const double weighted = weight * slopes[row];
      pulls[row] -= weighted * placement->feet[i].distance;
      for (int column = 0; column < TARGET_UNKNOWNS; column++)
        products[row][column] += weighted * slopes[column];
    }
    total += weight;
  }
  const joint_unknowns *a = &system->joints[segment], *b = a + 1;
  const int places[] = {a->x,         a->y,       a->out_turn, a->out_length,
                        b->in_length, b->in_turn, b->x,        b->y};
  for (int row = 0; row < TARGET_UNKNOWNS; row++) {
    if (places[row] == FIXED) continue;
    system->values[places[row]] += pulls[row];
    for (int column = 0; column < TARGET_UNKNOWNS; column++)
      if (places[column] != FIXED && places[column] <= places[row])
        system->matrix[places[row]][places[row] - places[column]] += products[row][column];
  }
  return total;
}

/* Solves the system by Cholesky factorisation, and replaces `values` with the solution. Returns
 * false if rounding makes a pivot zero or negative. */
static bool solve(band_system *system) {
  double(*m)[BAND] = system->matrix, *values = system->values;
  for (int i = 0; i < system->count; i++) {
    const int first = i < BAND ? 0 : i - BAND + 1;
    for (int j = first; j <= i; j++) {
      double sum = m[i][i - j];
      for (int k = first; k < j; k++) sum -= m[i][i - k] * m[j][j - k];
      if (j == i && !(sum > 0)) return false;
      m[i][i - j] = j == i ? 1 / sqrt(sum) : sum * m[j][0];
    }
    for (int k = first; k < i; k++) values[i] -= m[i][i - k] * values[k];
    values[i] *= m[i][0];
  }
  for (int i = system->count - 1; i >= 0; i--) {
    values[i] *= m[i][0];
    for (int k = i < BAND ? 0 : i - BAND + 1; k < i; k++) values[k] -= m[i][i - k] * values[i];
  }
  return true;
}

static double change(const band_system *system, int place) {
  return place == FIXED ? 0 : system->values[place];
}

static void move_joint(const band_system *system, const joint_unknowns *u, rcv_joint *joint) {
  if (u->x == FIXED) return;
  joint->position =
      rcv_add(joint->position, (rcv_point){change(system, u->x), change(system, u->y)});
  const double strain = rcv_distance(joint->anchor, joint->position);
  if (joint->kind == RCV_JOINT_LOOSE_CORNER && strain > joint->leash)
    joint->position = rcv_lerp(joint->anchor, joint->position, joint->leash / strain);
}

static void move_handle(const band_system *system, int turn, int length, double shortest,
                        rcv_handle *handle) {
  const rcv_point d = handle->direction;
  if (turn != FIXED)
    handle->direction =
        rcv_unit(rcv_add(d, rcv_scale((rcv_point){-d.y, d.x}, change(system, turn))));
  if (length != FIXED) handle->length = rcv_max(shortest, handle->length + change(system, length));
}

void rcv_step_window(const rcv_placement *placement, const rcv_target *targets, double damping,
                     rcv_window *stepped) {
  band_system system = {0};
  *stepped = placement->window;
  number_unknowns(&system, stepped);
  double total = 0;
  for (size_t s = 0; s < stepped->count; s++) total += add_segment(&system, placement, targets, s);
  for (int i = 0; i < system.count; i++)
    system.matrix[i][0] += damping * total * system.lever[i] * system.lever[i];
  if (!solve(&system)) return;
  for (size_t i = 0; i <= stepped->count; i++)
    move_joint(&system, &system.joints[i], &stepped->joints[i]);
  for (size_t s = 0; s < stepped->count; s++) {
    rcv_joint *from = &stepped->joints[s], *to = from + 1;
    const joint_unknowns *a = &system.joints[s], *b = a + 1;
    const double chord = rcv_distance(from->position, to->position);
    move_handle(&system, a->out_turn, a->out_length, chord * MIN_HANDLE, &from->out);
    move_handle(&system, b->in_turn, b->in_length, chord * MIN_HANDLE, &to->in);
  }
}
