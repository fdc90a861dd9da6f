/* The true area of an outline's non-zero fill in each pixel, slowly, by a method that shares
 * nothing with the rasterizer: a fine polygon in double precision, cut into level trapezoids. */
#ifndef TESTS_SUPPORT_EXACT_COVERAGE_H
#define TESTS_SUPPORT_EXACT_COVERAGE_H

#include <recurve/raster.h>

/* Placed as by rcv_rasterize. The caller frees the packed rows, which run from 0 to 255 and are
 * good to 0.05. Aborts when memory runs out. */
double *exact_coverage(const rcv_outline *outline, double scale, rcv_point origin, size_t width,
                       size_t height);

/* The largest difference between a bitmap and the coverage of one of its size. */
double worst_pixel_error(const rcv_bitmap *bitmap, const double *exact);

#endif
