/* TeX font metric files, as part 30 of "TeX: The Program" describes them. */
#ifndef RCV_TEX_TFM_H
#define RCV_TEX_TFM_H

#include "base/buffer.h"
#include "write/type1/encoding_file.h"

/* All lengths are in thousandths of an em, and a TFM holds those under this. */
enum { RCV_TFM_LENGTH_LIMIT = 16000 };

typedef enum rcv_tfm_dimension {
  RCV_TFM_WIDTH,
  RCV_TFM_HEIGHT,
  RCV_TFM_DEPTH,
  RCV_TFM_ITALIC_CORRECTION,
  RCV_TFM_DIMENSION_COUNT
} rcv_tfm_dimension;

/* What happens between a character and each that may follow it. A ligature hides a kern. */
typedef struct rcv_tfm_steps {
  int16_t kerns[RCV_CODE_COUNT];
  uint8_t ligatures[RCV_CODE_COUNT]; /* the code that both become, or 0 */
} rcv_tfm_steps;

typedef struct rcv_tfm {
  const char *coding_scheme, *family; /* ASCII without parentheses */
  double slant, space, space_stretch, space_shrink, x_height, quad, extra_space;
  bool exists[RCV_CODE_COUNT];
  double dimensions[RCV_TFM_DIMENSION_COUNT][RCV_CODE_COUNT];
  rcv_tfm_steps steps[RCV_CODE_COUNT];
} rcv_tfm;

/* Appends the file. Where it has no room for all kerns, the smallest are removed from `metrics`,
 * and `*largest_dropped` is the size of the largest of those; it is 0 otherwise. */
rcv_status rcv_tfm_write(rcv_tfm *metrics, rcv_buffer *out, int *largest_dropped, rcv_error *error);

#endif
