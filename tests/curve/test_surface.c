#include <recurve/surface.h>

#include "support/curve_testing.h"

static rcv_point3 saddle(double u, double v) { return xyz(u, v, u * u * v - 2 * v); }

static void tensor_products_reproduce_a_polynomial(void **state) {
  (void)state;
  const double us[] = {-1, 2, 0.5}, vs[] = {3, 7};
  rcv_point3 points[6], point;
  for (size_t i = 0; i < 6; i++) points[i] = saddle(us[i % 3], vs[i / 3]);
  assert_ok(rcv_surface_lagrange((rcv_grid){points, 3, 2}, us, vs, 0.3, 4, &point, NULL));
  assert_near3(point, saddle(0.3, 4), 1e-14);
  assert_refused(
      rcv_surface_lagrange((rcv_grid){points, 3, 2}, us, (double[]){1, 1}, 0, 0, &point, NULL));

  const rcv_point3 control[] = {xyz(0, 0, 0),  xyz(0.5, 0, 0),  xyz(1, 0, 0),
                                xyz(0, 1, -2), xyz(0.5, 1, -2), xyz(1, 1, -1)};
  assert_ok(rcv_surface_bezier((rcv_grid){control, 3, 2}, 0.3, 0.8, &point, NULL));
  assert_near3(point, saddle(0.3, 0.8), 1e-15);
  assert_refused(rcv_surface_bezier((rcv_grid){control, 3, 0}, 0, 0, &point, NULL));
  assert_refused(rcv_surface_bezier((rcv_grid){control, 3, 2}, 0, NAN, &point, NULL));
}

typedef struct ring {
  double radius, height, twist;
} ring;

static rcv_status ring_point(const void *context, double u, rcv_point3 *point, rcv_error *error) {
  (void)error;
  const ring *circle = context;
  *point = xyz(circle->radius * cos(u + circle->twist), circle->radius * sin(u + circle->twist),
               circle->height);
  return circle->radius > 0 ? RCV_OK : RCV_ERROR_DAMAGED;
}

static void ruled_surfaces_are_the_known_quadrics(void **state) {
  (void)state;
  const rcv_curve base = {ring_point, &(ring){2, 0, 0}};
  rcv_point3 p;
  assert_ok(rcv_surface_cylinder(base, xyz(0, 0, 8), 1, 0.25, &p, NULL));
  assert_near3(p, xyz(2 * cos(1), 2 * sin(1), 2), 1e-15);
  assert_ok(rcv_surface_cone(base, xyz(0, 0, 8), 1, 0.25, &p, NULL));
  assert_near3(p, xyz(1.5 * cos(1), 1.5 * sin(1), 2), 1e-15);

  const rcv_curve low = {ring_point, &(ring){sqrt(2), -1, -atan(1)}};
  const rcv_curve high = {ring_point, &(ring){sqrt(2), 1, atan(1)}};
  assert_ok(rcv_surface_ruled(low, high, 2, 0.3, &p, NULL));
  assert_near(p.z, -0.4, 1e-15);
  assert_near(p.x * p.x + p.y * p.y - p.z * p.z, 1, 1e-14);
  assert_refused(rcv_surface_ruled(low, high, INFINITY, 0, &p, NULL));
}

static void a_loft_follows_its_sections(void **state) {
  (void)state;
  const double heights[] = {0, 1, 3, 4};
  const rcv_curve sections[] = {{ring_point, &(ring){1, 0, 0}},
                                {ring_point, &(ring){2, 1, 0}},
                                {ring_point, &(ring){10, 3, 0}},
                                {ring_point, &(ring){-1, 4, 0}}};
  rcv_point3 p;
  assert_ok(rcv_surface_loft(sections, heights, 3, 1, 2, &p, NULL));
  assert_near3(p, xyz(5 * cos(1), 5 * sin(1), 2), 1e-14);
  assert_ok(rcv_surface_loft(sections, heights, 3, 0, 1, &p, NULL));
  assert_near3(p, xyz(2, 0, 1), 0);
  assert_int_equal(rcv_surface_loft(sections, heights, 4, 0, 1, &p, NULL), RCV_ERROR_DAMAGED);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(tensor_products_reproduce_a_polynomial),
      cmocka_unit_test(ruled_surfaces_are_the_known_quadrics),
      cmocka_unit_test(a_loft_follows_its_sections),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
