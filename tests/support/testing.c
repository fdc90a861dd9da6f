#include "support/testing.h"

#include <stdlib.h>

void check_near(double actual, double expected, double tolerance, const char *file, int line) {
  if (fabs(actual - expected) <= tolerance) return;
  print_error("%.17g is not within %g of %.17g\n", actual, tolerance, expected);
  _fail(file, line);
}

void check_point_near(rcv_point actual, rcv_point expected, double tolerance, const char *file,
                      int line) {
  check_near(actual.x, expected.x, tolerance, file, line);
  check_near(actual.y, expected.y, tolerance, file, line);
}

/* Knuth's MMIX congruential generator; only its high bits are any good. */
static uint32_t next_random(test_random *random) {
  random->state = random->state * 6364136223846793005U + 1442695040888963407U;
  return (uint32_t)(random->state >> 32);
}

uint32_t random_below(test_random *random, uint32_t limit) {
  return (uint32_t)((uint64_t)next_random(random) * limit >> 32);
}

double random_between(test_random *random, double low, double high) {
  return low + (high - low) * next_random(random) * 0x1p-32;
}

static const char *read_points(const char *text, rcv_point *points, size_t count) {
  for (size_t i = 0; i < count; i++) {
    char *end;
    points[i].x = strtod(text, &end);
    points[i].y = strtod(end, &end);
    assert_ptr_not_equal(end, text);
    text = end;
  }
  return text;
}

void draw_path(rcv_outline *outline, const char *path) {
  while (*path) {
    const char command = *path++;
    if (command == ' ' || command == 'Z') continue;
    rcv_point p[3] = {{0, 0}};
    path = read_points(path, p, command == 'C' ? 3 : command == 'Q' ? 2 : 1);
    switch (command) {
    case 'M': rcv_outline_move_to(outline, p[0]); break;
    case 'L': rcv_outline_line_to(outline, p[0]); break;
    case 'Q': rcv_outline_quad_to(outline, p[0], p[1]); break;
    case 'C': rcv_outline_cubic_to(outline, p[0], p[1], p[2]); break;
    default: fail_msg("unknown path command %c", command);
    }
  }
  assert_ok(rcv_outline_finish(outline, NULL));
}
