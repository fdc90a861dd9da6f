/* The constants of WOFF2, which its reader and its writer share. */
#ifndef RCV_SPEC_WOFF2_H
#define RCV_SPEC_WOFF2_H

#include <stdbool.h>
#include <stdint.h>

/* The known table tags, end to end, in the order that gives each its number. */
#define RCV_WOFF2_KNOWN_TAGS                                                                       \
  "cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDT"                               \
  "EBLCgasphdmxkernLTSHPCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATH"                               \
  "CBDTCBLCCOLRCPALSVG sbixacntavarbdatblocbslncvarfdscfeatfmtxfvar"                               \
  "gvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill"

/* The offsets of fields in the header. */
enum {
  RCV_WOFF2_FLAVOR = 4,
  RCV_WOFF2_NUM_TABLES = 12,
  RCV_WOFF2_TOTAL_COMPRESSED_SIZE = 20,
  RCV_WOFF2_HEADER_SIZE = 48
};

/* The flags of a table directory entry hold a tag's number, and above it a transformation version.
 * Version 0 leaves a table as it is, except for `glyf` and `loca`, which it transforms. */
enum {
  RCV_WOFF2_ARBITRARY_TAG = 63,
  RCV_WOFF2_VERSION_SHIFT = 6,
  RCV_WOFF2_GLYF_NULL_TRANSFORM = 3,
  RCV_WOFF2_HMTX_TRANSFORM = 1
};

/* The codes that start a 255UInt16 of more than one byte. */
enum {
  RCV_WOFF2_WORD_CODE = 253,
  RCV_WOFF2_ONE_MORE_BYTE_CODE_2 = 254,
  RCV_WOFF2_ONE_MORE_BYTE_CODE_1 = 255,
  RCV_WOFF2_LOWEST_U_CODE = 253
};

/* The streams of a transformed `glyf` table, in their order. */
typedef enum rcv_woff2_stream {
  RCV_WOFF2_N_CONTOUR_STREAM,
  RCV_WOFF2_N_POINTS_STREAM,
  RCV_WOFF2_FLAG_STREAM,
  RCV_WOFF2_GLYPH_STREAM,
  RCV_WOFF2_COMPOSITE_STREAM,
  RCV_WOFF2_BBOX_STREAM,
  RCV_WOFF2_INSTRUCTION_STREAM,
  RCV_WOFF2_STREAM_COUNT
} rcv_woff2_stream;

enum {
  RCV_WOFF2_HAS_OVERLAP_SIMPLE_BITMAP = 1, /* in optionFlags */
  RCV_WOFF2_OFF_CURVE = 0x80               /* in a point's flag, above its triplet index */
};

/* A row of the triplet encoding: each coordinate is its sign times its delta plus its bits. */
typedef struct rcv_woff2_triplet {
  int x_bits, y_bits;
  int delta_x, delta_y;
  bool is_x_positive, is_y_positive;
} rcv_woff2_triplet;

/* The specification lists all 128 rows. They fall into six groups, which are computed here. */
static inline rcv_woff2_triplet rcv_woff2_triplet_row(int index) {
  const bool first_sign = index & 1, second_sign = index & 2;
  if (index < 10) return (rcv_woff2_triplet){0, 8, 0, index / 2 * 256, true, first_sign};
  if (index < 20) return (rcv_woff2_triplet){8, 0, (index - 10) / 2 * 256, 0, first_sign, true};
  rcv_woff2_triplet row = {16, 16, 0, 0, first_sign, second_sign};
  if (index < 84) {
    row.x_bits = row.y_bits = 4;
    row.delta_x = 1 + (index - 20) / 16 * 16;
    row.delta_y = 1 + (index - 20) % 16 / 4 * 16;
  } else if (index < 120) {
    row.x_bits = row.y_bits = 8;
    row.delta_x = 1 + (index - 84) / 12 * 256;
    row.delta_y = 1 + (index - 84) % 12 / 4 * 256;
  } else if (index < 124) {
    row.x_bits = row.y_bits = 12;
  }
  return row;
}

/* The shortest row that holds a step. */
static inline int rcv_woff2_triplet_index(int dx, int dy) {
  const int x = dx < 0 ? -dx : dx, y = dy < 0 ? -dy : dy, longer = x > y ? x : y;
  const int signs = (dx >= 0) + 2 * (dy >= 0);
  if (x == 0 && y < 1280) return y / 256 * 2 + (dy >= 0);
  if (y == 0 && x < 1280) return 10 + x / 256 * 2 + (dx >= 0);
  if (longer <= 64) return 20 + (x - 1) / 16 * 16 + (y - 1) / 16 * 4 + signs;
  if (longer <= 768) return 84 + (x - 1) / 256 * 12 + (y - 1) / 256 * 4 + signs;
  return (longer < 4096 ? 120 : 124) + signs;
}

#endif
