/* The operations of lanes.h as loops, for processors that have no file of their own here. */
#include <math.h>

LANES_FUNCTION floats floats_min(floats a, floats b) {
  for (int i = 0; i < LANES; i++) a[i] = a[i] < b[i] ? a[i] : b[i];
  return a;
}

LANES_FUNCTION floats floats_max(floats a, floats b) {
  for (int i = 0; i < LANES; i++) a[i] = a[i] > b[i] ? a[i] : b[i];
  return a;
}

LANES_FUNCTION floats floats_sqrt(floats a) {
  for (int i = 0; i < LANES; i++) a[i] = sqrtf(a[i]);
  return a;
}

LANES_FUNCTION ints ints_nearest(floats a) {
  ints nearest = {0};
  for (int i = 0; i < LANES; i++) nearest[i] = (int32_t)lrintf(a[i]);
  return nearest;
}

LANES_FUNCTION floats floats_next(floats a, floats after) {
  return (floats){a[1], a[2], a[3], after[0]};
}

LANES_FUNCTION doubles doubles_swap_pairs(doubles a) { return (doubles){a[1], a[0]}; }

LANES_FUNCTION int32_t plain_truncate(double a) {
  return fabs(a) <= INT32_MAX ? (int32_t)a : INT32_MIN;
}

LANES_FUNCTION ints ints_from_doubles(doubles a, doubles b) {
  return (ints){plain_truncate(a[0]), plain_truncate(a[1]), plain_truncate(b[0]),
                plain_truncate(b[1])};
}

LANES_FUNCTION void ints_load_columns(const int32_t *const rows[LANES], ints columns[4]) {
  for (int k = 0; k < 4; k++) columns[k] = (ints){rows[0][k], rows[1][k], rows[2][k], rows[3][k]};
}

LANES_FUNCTION uint32_t ints_sign_bits(ints a) {
  uint32_t bits = 0;
  for (int i = 0; i < LANES; i++) bits |= (uint32_t)(a[i] < 0) << i;
  return bits;
}

LANES_FUNCTION uint32_t bytes_sign_bits(bytes a) {
  uint32_t bits = 0;
  for (int i = 0; i < BYTE_LANES; i++) bits |= (uint32_t)(a[i] < 0) << i;
  return bits;
}

LANES_FUNCTION int32_t plain_clamp(int32_t a, int32_t min, int32_t max) {
  return a < min ? min : a > max ? max : a;
}

LANES_FUNCTION shorts shorts_from_ints(ints a, ints b) {
  shorts both = {0};
  for (int i = 0; i < SHORT_LANES; i++)
    both[i] = (uint16_t)plain_clamp((i < LANES ? a : b)[i % LANES], INT16_MIN, INT16_MAX);
  return both;
}

LANES_FUNCTION bytes bytes_from_shorts(shorts a, shorts b) {
  bytes both = {0};
  for (int i = 0; i < BYTE_LANES; i++)
    both[i] =
        (int8_t)plain_clamp((int16_t)(i < SHORT_LANES ? a : b)[i % SHORT_LANES], 0, UINT8_MAX);
  return both;
}

LANES_FUNCTION shorts shorts_abs(shorts a) {
  for (int i = 0; i < SHORT_LANES; i++) a[i] = (uint16_t)(a[i] > INT16_MAX ? -a[i] : a[i]);
  return a;
}

LANES_FUNCTION shorts shorts_multiply_high(shorts a, shorts b) {
  for (int i = 0; i < SHORT_LANES; i++) a[i] = (uint16_t)((uint32_t)a[i] * b[i] >> 16);
  return a;
}
