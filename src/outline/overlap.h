/* Overlap removal and contour direction, for code that also reaches into the outline. */
#ifndef RCV_OUTLINE_OVERLAP_H
#define RCV_OUTLINE_OVERLAP_H

#include <recurve/overlap.h>

#include "outline/outline.h"

#endif
