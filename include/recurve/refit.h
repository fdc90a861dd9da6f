/* How quadratics become cubics. */
#ifndef RECURVE_REFIT_H
#define RECURVE_REFIT_H

#include "status.h"

typedef enum rcv_fit {
  RCV_FIT_STANDARD = 0, /* few cubics, with extrema kept; cubic input passes through */
  RCV_FIT_FEWEST = 1,   /* breaks anywhere in a smooth run; refits cubic input too */
  RCV_FIT_EXACT = 2     /* one cubic for each quadratic, by degree elevation */
} rcv_fit;

#endif
