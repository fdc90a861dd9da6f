/* A PFM file, in which Windows keeps the metrics of a Type 1 font (Adobe technical note 5178). */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE1_PFM_H
#define RCV_LOAD_POSTSCRIPT_TYPE1_PFM_H

#include "base/reader.h"

/* Its 65,535 pairs at most take a quarter of this. */
enum { RCV_MAX_PFM_BYTES = 1 << 20 };

/* Lengths are in ems. */
typedef struct rcv_pfm {
  bool is_ansi;                /* Windows puts the font's glyphs in the order of code page 1252 */
  double cap_height, x_height; /* 0 where unknown */
  double unit;
  size_t pair_count;
  rcv_bytes pairs;
} rcv_pfm;

typedef struct rcv_pfm_pair {
  uint8_t left, right; /* character codes */
  double amount;
} rcv_pfm_pair;

/* Returns false if the file is cut short or is no PFM. */
bool rcv_pfm_open(rcv_pfm *pfm, rcv_bytes file);

rcv_pfm_pair rcv_pfm_get_pair(const rcv_pfm *pfm, size_t index);

/* The character at a code of Windows code page 1252, or 0. */
uint32_t rcv_windows_ansi_character(uint8_t code);

#endif
