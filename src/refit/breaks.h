/* Choosing where to break a smooth run, so that the fewest new curves replace it.
 *
 * The search sees no geometry. It only asks whether one new curve can replace the source curves
 * between two joins. So its breaks suit however many masters the answer speaks for, and whatever
 * kind of curve is fitted to them. */
#ifndef RCV_REFIT_BREAKS_H
#define RCV_REFIT_BREAKS_H

#include "refit/joins.h"

/* The most source curves that one new curve may replace. The cap keeps the search linear in the
 * length of a run; its value is a choice, and must fit the 32 bits that mark the starts tried. */
enum { RCV_MAX_SPAN_CURVES = 16 };

typedef enum rcv_fit_verdict {
  RCV_FITS,
  RCV_MISSES_NARROWLY,
  RCV_MISSES_WIDELY /* so that no longer span that contains this one is worth trying */
} rcv_fit_verdict;

/* Tries one new curve from join `from` to join `to`, which are at least two source curves apart.
 * The search asks no more about `to` once the answer is RCV_FITS, so the callback may keep its
 * curve under that index. */
typedef rcv_fit_verdict (*rcv_try_span_function)(void *context, size_t from, size_t to);

/* The cheapest way found from the start of a run to one of its joins. */
typedef struct rcv_route {
  size_t from; /* the break before this join */
  uint64_t cost;
} rcv_route;

/* A run of `count` source curves has `count + 1` joins, and `routes` gets an entry for each.
 * Following `from` back from the last entry gives the breaks. A single source curve is taken to fit
 * without asking. Returns the number of new curves. */
size_t rcv_choose_breaks(const rcv_join *joins, size_t count, rcv_try_span_function try_span,
                         void *context, rcv_route *routes);

/* Whether the breaks that `routes` gives are the same from both ends of the run. */
bool rcv_breaks_are_mirrored(const rcv_route *routes, size_t count);

/* Does as rcv_choose_breaks, among the breaks that are the same from both ends. The last question
 * that fits for each chosen break is the span that ends there. */
size_t rcv_choose_mirrored_breaks(const rcv_join *joins, size_t count,
                                  rcv_try_span_function try_span, void *context, rcv_route *routes);

#endif
