/* The subtables of 'cmap', read as they stand: their codes may be in any encoding. */
#ifndef RCV_LOAD_NAMES_CMAP_SUBTABLE_H
#define RCV_LOAD_NAMES_CMAP_SUBTABLE_H

#include "base/array.h"
#include "base/reader.h"
#include "spec/encodings/platforms.h"

enum {
  RCV_CMAP_HEADER_SIZE = 4,
  RCV_CMAP_RECORD_SIZE = 8,
  RCV_LAST_CODE_POINT = 0x10FFFF,
  /* The limit on the codes read from all subtables together: seven times all of Unicode. */
  RCV_MAX_CMAP_CODES = 1 << 23
};

typedef enum rcv_cmap_format {
  RCV_CMAP_BYTES = 0,
  RCV_CMAP_HIGH_BYTES = 2,
  RCV_CMAP_SEGMENTS = 4,
  RCV_CMAP_TRIMMED_TABLE = 6,
  RCV_CMAP_MIXED_GROUPS = 8,
  RCV_CMAP_TRIMMED_ARRAY = 10,
  RCV_CMAP_GROUPS = 12,
  RCV_CMAP_MANY_TO_ONE = 13,
  RCV_CMAP_SEQUENCES = 14
} rcv_cmap_format;

typedef struct rcv_mapping {
  uint32_t code_point, glyph;
} rcv_mapping;
typedef RCV_ARRAY(rcv_mapping) rcv_mappings;

/* A character followed by a variation selector. Glyph 0 stands for the character's own glyph. */
typedef struct rcv_variation_sequence {
  uint32_t selector, code_point, glyph;
} rcv_variation_sequence;
typedef RCV_ARRAY(rcv_variation_sequence) rcv_variation_sequences;

typedef struct rcv_cmap_subtable {
  rcv_platform_ids ids;
  uint16_t format;
  size_t offset, length; /* as stated; the length is 0 for an unknown format */
  rcv_bytes bytes;       /* to the table's end, since many fonts misstate the length */
} rcv_cmap_subtable;

/* The number of encoding records that lie within the table. */
size_t rcv_cmap_count(rcv_bytes cmap);

/* Its bytes are empty if it lies outside the table. */
rcv_cmap_subtable rcv_cmap_subtable_at(rcv_bytes cmap, size_t index);

/* What reading has found, over one subtable or several. Start with the first two fields. */
typedef struct rcv_cmap_reading {
  uint32_t glyph_count;
  size_t codes_left; /* of the limit; 0 once that is passed */
  bool is_irregular; /* it breaks a rule of its format, but its meaning is clear */
  bool is_out_of_memory;
} rcv_cmap_reading;

/* These replace the list with one in ascending order, without the glyphs that the font lacks.
 * They return false if the subtable cannot be read. */
bool rcv_cmap_read_codes(const rcv_cmap_subtable *subtable, rcv_cmap_reading *reading,
                         rcv_mappings *codes);
bool rcv_cmap_read_sequences(const rcv_cmap_subtable *subtable, rcv_cmap_reading *reading,
                             rcv_variation_sequences *sequences);

int rcv_compare_code_points(const void *first_mapping, const void *second_mapping);

/* Where a code has several glyphs, this keeps the lowest. */
void rcv_mappings_sort(rcv_mappings *mappings);

#endif
