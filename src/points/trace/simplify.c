#include "points/trace/moves.h"
#include "points/trace/window_fit.h"

static const rcv_effort MOVE_EFFORT = {.samples = 20, .steps = 60};
static const rcv_effort POLISH_EFFORT = {.samples = 60, .steps = 60};

/* The limit on work, counted in nearest-point searches. It takes a second or two. Because it is
 * a count and not a time, every machine gives the same curve. */
static const uint64_t WORK_ALLOWANCE = 25000000;

/* A window, and the links that it was copied from. */
typedef struct excerpt {
  rcv_window window;
  size_t links[RCV_WINDOW_SEGMENTS + 1];
  size_t first; /* the window's first segment that the move is about */
} excerpt;

static bool may_move(const rcv_link *link) { return link->joint.kind != RCV_JOINT_PINNED_CORNER; }

/* Copies `span` segments, and one more at each end so that their outer joints can move. */
static bool copy_out(const rcv_chain *chain, size_t start, size_t span, excerpt *e) {
  const rcv_link *links = chain->links.items;
  if (span > chain->segment_count) return false;
  e->first = may_move(&links[start]) && span < chain->segment_count;
  size_t at = e->first ? links[start].previous : start, count = 0;
  for (;; at = links[at].next, count++) {
    if (at == RCV_NO_LINK) return false;
    e->links[count] = at;
    rcv_joint *joint = &e->window.joints[count];
    *joint = links[at].joint;
    while (count > 0 && joint->first <= joint[-1].first)
      joint->first += chain->fitter->trace->count;
    if (count > e->first + span) break;
    if (count == e->first + span && (!may_move(&links[at]) || count == chain->segment_count)) break;
  }
  e->window.count = count;
  return true;
}

/* The window may have lost a segment, and its two ends may be one link. */
static void copy_back(rcv_chain *chain, excerpt *e, size_t old_count) {
  rcv_link *links = chain->links.items;
  const size_t count = e->window.count, end = e->links[old_count];
  if (count < old_count) {
    links[e->links[count]].is_removed = true;
    links[e->links[count - 1]].next = end;
    links[end].previous = e->links[count - 1];
    chain->segment_count--;
  }
  for (size_t i = 0; i < count; i++) {
    rcv_link *link = &links[e->links[i]];
    link->joint = e->window.joints[i];
    link->joint.first = rcv_trace_wrap(chain->fitter->trace, link->joint.first);
  }
  links[end].joint.in = e->window.joints[count].in;
}

/* Lets every move that touches the segments before `end` be tried again. */
static void forget_failures(rcv_chain *chain, size_t end, size_t count) {
  for (size_t i = 0; i < count + RCV_WINDOW_SEGMENTS / 2 && end != RCV_NO_LINK; i++) {
    chain->links.items[end].failed_moves = 0;
    end = chain->links.items[end].previous;
  }
}

static bool try_move(rcv_chain *chain, size_t start, rcv_move move, rcv_effort effort) {
  excerpt e;
  if (!copy_out(chain, start, move.span, &e)) return false;
  const size_t old_count = e.window.count;
  if (move.propose && !move.propose(chain->fitter->trace, &e.window, e.first, move.span))
    return false;
  if (!rcv_fit_window(chain->fitter, &e.window, effort)) return false;
  copy_back(chain, &e, old_count);
  forget_failures(chain, e.links[old_count], old_count);
  return true;
}

static bool has_time(const rcv_chain *chain) { return chain->fitter->work < WORK_ALLOWANCE; }

/* A link gets one try in a sweep, so segments grow evenly and no point is checked too often. */
static bool sweep(rcv_chain *chain, size_t move) {
  bool has_changed = false;
  for (size_t i = 0; i < chain->links.count && has_time(chain); i++) {
    rcv_link *link = &chain->links.items[i];
    if (link->is_removed || link->failed_moves & 1U << move) continue;
    link->failed_moves |= 1U << move;
    chain->fitter->work++;
    has_changed |= try_move(chain, i, rcv_moves[move], MOVE_EFFORT);
  }
  return has_changed;
}

/* Refits each joint to more of its points. That lowers the error and may make room for a move. */
static void polish(rcv_chain *chain) {
  const rcv_move stay = {.span = chain->segment_count > 1 ? 2 : 1};
  for (size_t i = 0; i < chain->links.count && has_time(chain); i++)
    if (!chain->links.items[i].is_removed) try_move(chain, i, stay, POLISH_EFFORT);
}

bool rcv_chain_simplify(rcv_chain *chain) {
  size_t before;
  do {
    before = chain->segment_count;
    for (size_t move = 0; move < rcv_move_count;) move = sweep(chain, move) ? 0 : move + 1;
    polish(chain);
  } while (chain->segment_count < before);
  return has_time(chain);
}
