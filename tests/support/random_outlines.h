/* Points for random contours, and a brute-force distance that shares no code with the library. */
#ifndef TESTS_SUPPORT_RANDOM_OUTLINES_H
#define TESTS_SUPPORT_RANDOM_OUTLINES_H

#include "outline/outline.h"
#include "support/testing.h"

typedef enum test_family { ROUND, WILD, COARSE, COLLINEAR, FAMILY_COUNT } test_family;

/* A point within about 1 of the origin. A round contour passes it at the angle `turn`. */
rcv_point random_point(test_random *random, test_family kind, double turn);

/* Fails if two outlines of one contour each are farther apart than the bound, in either direction.
 */
void assert_within(const rcv_outline *a, const rcv_outline *b, double bound);

#endif
