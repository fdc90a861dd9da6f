/* Putting handles on the grid, and what makes a pair of them acceptable. */
#ifndef RCV_REFIT_HANDLES_H
#define RCV_REFIT_HANDLES_H

#include "refit/joins.h"
#include "refit/kernels.h"

typedef struct rcv_grid_handles {
  rcv_point at[RCV_LANES];
  size_t count;
} rcv_grid_handles;

/* Lists the handles on the grid that are near `ideal` and that the range allows, the best first. */
void rcv_list_grid_handles(const rcv_tangent_range *range, rcv_point ideal,
                           rcv_grid_handles *places);

/* Gives the first of that list more quickly. It may return false though there is one. */
bool rcv_nearest_grid_handle(const rcv_tangent_range *range, rcv_point ideal, rcv_point *handle);

/* Whether the cubic is free of crossed handles, loops and cusps. */
bool rcv_handles_are_sound(rcv_point chord, const rcv_handles *handles);

#endif
