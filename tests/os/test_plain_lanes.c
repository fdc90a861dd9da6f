/* The same tests, of the loops that processors without vector code of their own get. */
#define LANES_PLAIN
#include "os/test_lanes.c" /* NOLINT(bugprone-suspicious-include) */
