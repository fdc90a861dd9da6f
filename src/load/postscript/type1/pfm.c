#include "load/postscript/type1/pfm.h"

/* The fields of the header and of its extension. All numbers are little-endian. */
enum {
  DF_VERSION = 0,
  DF_CHAR_SET = 85,
  DF_SIZE_FIELDS = 117,
  DF_EXT_METRICS_OFFSET = 119,
  DF_PAIR_KERN_TABLE = 131
};

/* Those of EXTTEXTMETRIC. */
enum { ETM_MASTER_UNITS = 12, ETM_CAP_HEIGHT = 14, ETM_X_HEIGHT = 16 };

enum { VERSION_1 = 0x100, ANSI_CHARSET = 0, USUAL_MASTER_UNITS = 1000, KERN_PAIR_SIZE = 4 };

static uint16_t read_word(rcv_reader *file, size_t at) {
  return __builtin_bswap16(rcv_read_u16(file, at));
}

/* The extension says how long it is; a field past its end is 0. */
static size_t read_extension_offset(rcv_reader *file, size_t field) {
  if (field + sizeof(uint32_t) > (size_t)DF_SIZE_FIELDS + read_word(file, DF_SIZE_FIELDS)) return 0;
  return __builtin_bswap32(rcv_read_u32(file, field));
}

bool rcv_pfm_open(rcv_pfm *pfm, rcv_bytes bytes) {
  rcv_reader file = {bytes, false};
  *pfm = (rcv_pfm){.is_ansi = rcv_read_u8(&file, DF_CHAR_SET) == ANSI_CHARSET,
                   .unit = 1.0 / USUAL_MASTER_UNITS};
  if (read_word(&file, DF_VERSION) != VERSION_1) return false;
  const size_t metrics = read_extension_offset(&file, DF_EXT_METRICS_OFFSET);
  if (metrics) {
    const uint16_t units = read_word(&file, metrics + ETM_MASTER_UNITS);
    if (units > 0) pfm->unit = 1.0 / units;
    pfm->cap_height = (int16_t)read_word(&file, metrics + ETM_CAP_HEIGHT) * pfm->unit;
    pfm->x_height = (int16_t)read_word(&file, metrics + ETM_X_HEIGHT) * pfm->unit;
  }
  const size_t table = read_extension_offset(&file, DF_PAIR_KERN_TABLE);
  if (!table) return !file.failed;
  const size_t count = read_word(&file, table), first = table + sizeof(uint16_t);
  if (!rcv_reader_has(&file, first, count * KERN_PAIR_SIZE)) return false;
  pfm->pair_count = count;
  pfm->pairs = (rcv_bytes){bytes.data + first, count * KERN_PAIR_SIZE};
  return !file.failed;
}

rcv_pfm_pair rcv_pfm_get_pair(const rcv_pfm *pfm, size_t index) {
  rcv_reader pairs = {pfm->pairs, false};
  const size_t at = index * KERN_PAIR_SIZE;
  return (rcv_pfm_pair){rcv_read_u8(&pairs, at), rcv_read_u8(&pairs, at + 1),
                        (int16_t)read_word(&pairs, at + 2) * pfm->unit};
}

uint32_t rcv_windows_ansi_character(uint8_t code) {
  /* It differs from Latin-1 only from 0x80 to 0x9F. */
  static const uint16_t from_0x80[] = {
      0x20AC, 0,      0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
      0x2039, 0x152,  0,      0x17D,  0,      0,      0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0,      0x17E,  0x178};
  return code >= 0x80 && code <= 0x9F ? from_0x80[code - 0x80] : code;
}
