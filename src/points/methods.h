/* The two families of methods that fit points. */
#ifndef RCV_POINTS_METHODS_H
#define RCV_POINTS_METHODS_H

#include "points/result.h"

/* Both require at least two rows, all finite. */
rcv_status rcv_fit_outline(const rcv_point_rows *rows, const rcv_curve_fit_options *options,
                           rcv_curve_fit *fit, rcv_error *error);
rcv_status rcv_fit_by_parameter(const rcv_point_rows *rows, const rcv_curve_fit_options *options,
                                rcv_curve_fit *fit, rcv_error *error);

#endif
