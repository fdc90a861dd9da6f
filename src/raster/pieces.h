/* A batch of pieces: curves that are short, and lie within the guard around the bitmap. Most are
 * whole segments, and most outlines fit in one batch. Lengths are in the polyline's units. */
#ifndef RCV_RASTER_PIECES_H
#define RCV_RASTER_PIECES_H

#include "outline/outline.h"
#include "raster/polyline.h"

/* A chord may lie this many pixels from its curve before it is balanced (see flatten.c). About an
 * eighth of that is left in a pixel's area, which keeps coverage within the documented 2/255. */
#define RCV_MAX_SAG (1.0f / 48)
/* Balancing moves a vertex by 2/3 of the sag at most, so pieces that are this far apart have chords
 * that do not meet. The rest is for single precision, which is off by 64 at the far corner. */
#define RCV_CLEARANCE (2 * (2.0f / 3) * RCV_MAX_SAG * RCV_PIXEL + 256)

enum {
  RCV_PIECE_BITS = 9,
  RCV_MAX_PIECES = 1 << RCV_PIECE_BITS,
  /* Vector code reads and writes past a list's end. This size also keeps the lists' starts in
   * different sets of the cache. */
  RCV_PIECE_ROOM = RCV_MAX_PIECES + 96,
  RCV_MAX_PIECE_EXTENT = 256 * RCV_PIXEL, /* from its start; single precision holds that well */
  RCV_GUARD_START = RCV_PIXEL             /* the minimum x and y of a control point */
};

/* The ways in which a piece's control polygon moves. Consecutive pieces that leave out one of the
 * four are monotonic, so they cannot cross each other. */
enum {
  RCV_GOES_LEFT = 1,
  RCV_GOES_RIGHT = 2,
  RCV_GOES_UP = 4,
  RCV_GOES_DOWN = 8,
  RCV_GOES_ALL = 15
};

/* The lists are in the order in which they are filled. Those with an index of 2 are for x and y. */
typedef struct rcv_piece_batch {
  /* x and y of the start, of the control points next to the start and to the end, and of the end */
  _Alignas(RCV_CHORD_LANES * sizeof(int32_t)) int32_t points[RCV_PIECE_ROOM][8];
  int32_t degree[RCV_PIECE_ROOM];
  int32_t contour_ends[RCV_PIECE_ROOM]; /* the last piece of each contour that ends here */

  float powers[2][4][RCV_PIECE_ROOM]; /* from the start to an inner vertex; see curves_body.h */
  float sag[RCV_PIECE_ROOM];          /* a bound for one chord */
  float min[2][RCV_PIECE_ROOM], max[2][RCV_PIECE_ROOM];
  int32_t start[2][RCV_PIECE_ROOM];
  float span[2][RCV_PIECE_ROOM];                              /* from the start to the end */
  float strip_min[RCV_PIECE_ROOM], strip_max[RCV_PIECE_ROOM]; /* see strip_body.h */
  int32_t chords[RCV_PIECE_ROOM], ways[RCV_PIECE_ROOM];
  int32_t last_in_contour[RCV_PIECE_ROOM]; /* for a contour's first piece; -1 for the others */
  int32_t first_vertex[RCV_PIECE_ROOM];

  /* The boxes again, with the clearance, on a grid of 8 bits over all pieces. */
  int8_t coarse_min[2][RCV_PIECE_ROOM], coarse_max[2][RCV_PIECE_ROOM];
  int8_t coarse_ways[RCV_PIECE_ROOM];
  int8_t run_ways[RCV_PIECE_ROOM]; /* the same, but all four for a contour's first piece */

  size_t count, contour_count;
  float box_min[2], box_max[2]; /* around all pieces, with the clearance */
  bool has_long_piece, may_have_loop;
} rcv_piece_batch;

/* Where an outline goes. */
typedef struct rcv_raster_frame {
  rcv_transform transform;
  int32_t guard_right, guard_bottom; /* the maximum x and y of a control point */
} rcv_raster_frame;

#endif
