#include "raster/polyline.h"

#include <stdlib.h>

enum { MAX_VERTICES = 1 << 25, PADDING = RCV_CHORD_LANES + 1 };

void rcv_polyline_free(rcv_polyline *line) {
  free(line->x);
  free(line->y);
  *line = (rcv_polyline){0};
}

static bool grow(int32_t **values, size_t capacity) {
  int32_t *grown = realloc(*values, capacity * sizeof *grown);
  if (grown) *values = grown;
  return grown != NULL;
}

rcv_status rcv_polyline_reserve(rcv_polyline *line, size_t count, rcv_error *error) {
  if (count > MAX_VERTICES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "a shape's outline is over %d pixels long; draw it smaller", MAX_VERTICES);
  if (count + PADDING <= line->capacity) return RCV_OK;
  const size_t capacity = count + count / 2 + PADDING;
  if (!grow(&line->x, capacity) || !grow(&line->y, capacity)) return RCV_FAIL_MEMORY(error);
  line->capacity = capacity;
  return RCV_OK;
}

void rcv_polyline_finish(rcv_polyline *line) {
  int32_t *x = line->x + line->count, *y = line->y + line->count;
  for (size_t i = 0; i < PADDING; i++) x[i] = 0;
  for (size_t i = 0; i < PADDING; i++) y[i] = RCV_GAP;
}
