/* Every surface here is a curve in v through points of curves in u. */
#include <recurve/bezier.h>
#include <recurve/polynomial.h>
#include <recurve/surface.h>
#include <stdlib.h>

#include "curve/checks.h"

rcv_status rcv_surface_bezier(rcv_grid control, double u, double v, rcv_point3 *point,
                              rcv_error *error) {
  if (control.v_count == 0) return rcv_check_points(NULL, 0, 1, error);
  rcv_point3 *column = calloc(control.v_count, sizeof *column);
  if (!column) return RCV_FAIL_MEMORY(error);
  rcv_status status = RCV_OK;
  for (size_t j = 0; status == RCV_OK && j < control.v_count; j++)
    status = rcv_bezier_evaluate(control.points + j * control.u_count, control.u_count, u,
                                 &column[j], error);
  if (status == RCV_OK) status = rcv_bezier_evaluate(column, control.v_count, v, point, error);
  free(column);
  return status;
}

rcv_status rcv_surface_lagrange(rcv_grid grid, const double *u_parameters,
                                const double *v_parameters, double u, double v, rcv_point3 *point,
                                rcv_error *error) {
  RCV_TRY(rcv_check_nodes(v_parameters, grid.v_count, error));
  rcv_point3 column[RCV_MAX_NODES];
  for (size_t j = 0; j < grid.v_count; j++) {
    const rcv_samples row = {u_parameters, grid.points + j * grid.u_count, grid.u_count};
    RCV_TRY(rcv_interpolate_neville(row, u, &column[j], error));
  }
  return rcv_interpolate_neville((rcv_samples){v_parameters, column, grid.v_count}, v, point,
                                 error);
}

static rcv_status point_on(rcv_curve curve, double u, rcv_point3 *point, rcv_error *error) {
  RCV_TRY(rcv_check_parameter(u, error));
  return curve.evaluate(curve.context, u, point, error);
}

static rcv_status rule(rcv_point3 from, rcv_point3 to, double v, rcv_point3 *point,
                       rcv_error *error) {
  return rcv_bezier_evaluate((rcv_point3[]){from, to}, 2, v, point, error);
}

rcv_status rcv_surface_ruled(rcv_curve from, rcv_curve to, double u, double v, rcv_point3 *point,
                             rcv_error *error) {
  rcv_point3 end;
  RCV_TRY(point_on(to, u, &end, error));
  return rcv_surface_cone(from, end, u, v, point, error);
}

rcv_status rcv_surface_cylinder(rcv_curve base, rcv_point3 shift, double u, double v,
                                rcv_point3 *point, rcv_error *error) {
  rcv_point3 start;
  RCV_TRY(point_on(base, u, &start, error));
  return rule(start, rcv_add3(start, shift), v, point, error);
}

rcv_status rcv_surface_cone(rcv_curve base, rcv_point3 apex, double u, double v, rcv_point3 *point,
                            rcv_error *error) {
  rcv_point3 start;
  RCV_TRY(point_on(base, u, &start, error));
  return rule(start, apex, v, point, error);
}

rcv_status rcv_surface_loft(const rcv_curve *sections, const double *v_parameters, size_t count,
                            double u, double v, rcv_point3 *point, rcv_error *error) {
  RCV_TRY(rcv_check_nodes(v_parameters, count, error));
  rcv_point3 column[RCV_MAX_NODES];
  for (size_t j = 0; j < count; j++) RCV_TRY(point_on(sections[j], u, &column[j], error));
  return rcv_interpolate_neville((rcv_samples){v_parameters, column, count}, v, point, error);
}
