/* The operations of lanes.h in ARM64's NEON. */
#include <arm_neon.h>

/* NEON's own minimum and maximum treat NaN and the sign of zero differently from x86's. */
LANES_FUNCTION floats floats_min(floats a, floats b) {
  return (floats)vbslq_f32((uint32x4_t)(a < b), (float32x4_t)a, (float32x4_t)b);
}

LANES_FUNCTION floats floats_max(floats a, floats b) {
  return (floats)vbslq_f32((uint32x4_t)(a > b), (float32x4_t)a, (float32x4_t)b);
}

LANES_FUNCTION floats floats_sqrt(floats a) { return (floats)vsqrtq_f32((float32x4_t)a); }

LANES_FUNCTION ints ints_nearest(floats a) { return (ints)vcvtnq_s32_f32((float32x4_t)a); }

LANES_FUNCTION floats floats_next(floats a, floats after) {
  return (floats)vextq_f32((float32x4_t)a, (float32x4_t)after, 1);
}

LANES_FUNCTION doubles doubles_swap_pairs(doubles a) { return (doubles){a[1], a[0]}; }

LANES_FUNCTION ints ints_from_doubles(doubles a, doubles b) {
  return (ints)vqmovn_high_s64(vqmovn_s64(vcvtq_s64_f64((float64x2_t)a)),
                               vcvtq_s64_f64((float64x2_t)b));
}

LANES_STEP void ints_load_columns(const int32_t *const rows[LANES], ints columns[4]) {
  const int32x4x2_t even = vzipq_s32(vld1q_s32(rows[0]), vld1q_s32(rows[2]));
  const int32x4x2_t odd = vzipq_s32(vld1q_s32(rows[1]), vld1q_s32(rows[3]));
  columns[0] = (ints)vzip1q_s32(even.val[0], odd.val[0]);
  columns[1] = (ints)vzip2q_s32(even.val[0], odd.val[0]);
  columns[2] = (ints)vzip1q_s32(even.val[1], odd.val[1]);
  columns[3] = (ints)vzip2q_s32(even.val[1], odd.val[1]);
}

LANES_FUNCTION uint32_t ints_sign_bits(ints a) {
  return vaddvq_u32((uint32x4_t)((a < 0) & (ints){1, 2, 4, 8}));
}

LANES_FUNCTION uint32_t bytes_sign_bits(bytes a) {
  static const uint8_t values[] = {1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128};
  const uint8x16_t bits = vandq_u8(vcltzq_s8((int8x16_t)a), vld1q_u8(values));
  return vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8(bits, bits, 8))));
}

LANES_FUNCTION shorts shorts_from_ints(ints a, ints b) {
  return (shorts)vqmovn_high_s32(vqmovn_s32((int32x4_t)a), (int32x4_t)b);
}

LANES_FUNCTION bytes bytes_from_shorts(shorts a, shorts b) {
  return (bytes)vqmovun_high_s16(vqmovun_s16((int16x8_t)a), (int16x8_t)b);
}

LANES_FUNCTION shorts shorts_abs(shorts a) { return (shorts)vabsq_s16((int16x8_t)a); }

LANES_FUNCTION shorts shorts_multiply_high(shorts a, shorts b) {
  const uint32x4_t first = vmull_u16(vget_low_u16((uint16x8_t)a), vget_low_u16((uint16x8_t)b));
  const uint32x4_t second = vmull_high_u16((uint16x8_t)a, (uint16x8_t)b);
  return (shorts)vuzp2q_u16(vreinterpretq_u16_u32(first), vreinterpretq_u16_u32(second));
}
