#include "tex/tfm.h"

#include <string.h>
#include <zlib.h>

#include "base/array.h"
#include "curve/point.h"

/* Sizes are in words of four bytes, unless they say otherwise. */
enum { LENGTH_WORDS = 6, HEADER_WORDS = 18, PARAMETER_COUNT = 7, MAX_FILE_WORDS = 32767 };
enum { CODING_SCHEME_BYTES = 40, FAMILY_BYTES = 20, DESIGN_SIZE_POINTS = 10 };
enum { FIX_WORD_ONE = 1 << 20, LIG_TAG = 1 };
enum { STOP_FLAG = 128, KERN_FLAG = 128, INDIRECT_FLAG = 254 };

/* TeX Live's tftopl refuses a file with more than 32,579 pairs, also where programs are shared. */
enum { MAX_PAIRS = 32500 };

/* The entries of each dimension's table, after the zero that it starts with. */
static const size_t table_room[RCV_TFM_DIMENSION_COUNT] = {255, 15, 15, 63};

typedef struct dimension_table {
  double values[RCV_CODE_COUNT]; /* from index 1 */
  size_t count;                  /* with the zero */
  uint8_t index_of[RCV_CODE_COUNT];
} dimension_table;

typedef struct tfm_tables {
  dimension_table dimensions[RCV_TFM_DIMENSION_COUNT];
  /* Characters with equal steps share a program. Each is known by the first code that has it. */
  uint8_t program_codes[RCV_CODE_COUNT];
  size_t program_lengths[RCV_CODE_COUNT];
  size_t program_count, step_count, pair_count;
  int program_of[RCV_CODE_COUNT]; /* -1 for none */
  int16_t kerns[2 * RCV_TFM_LENGTH_LIMIT];
  size_t kern_count;
  uint16_t kern_places[2 * RCV_TFM_LENGTH_LIMIT]; /* by amount, from the lowest: its index plus 1 */
} tfm_tables;

static int compare_lengths(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

/* Covers the sorted lengths with intervals no longer than `span`, and puts the middle of each into
 * the table if there is one. Returns how many it takes. */
static size_t cover(const double *lengths, size_t count, double span, dimension_table *table) {
  size_t intervals = 0;
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && lengths[end] - lengths[first] <= span) end++;
    intervals++;
    if (table) table->values[intervals] = (lengths[first] + lengths[end - 1]) / 2;
  }
  return intervals;
}

static uint8_t find_nearest(const dimension_table *table, size_t first, double length) {
  size_t best = first;
  for (size_t i = first; i < table->count; i++)
    if (fabs(table->values[i] - length) < fabs(table->values[best] - length)) best = i;
  return (uint8_t)best;
}

/* Where there are more lengths than entries, the largest change is made as small as it can be, to
 * half a thousandth of an em. Width index 0 means that there is no character. */
static void build_dimension(const rcv_tfm *metrics, rcv_tfm_dimension dimension,
                            dimension_table *table) {
  const double *of_code = metrics->dimensions[dimension];
  const bool is_width = dimension == RCV_TFM_WIDTH;
  double lengths[RCV_CODE_COUNT], span = 0;
  size_t count = 0;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (metrics->exists[code] && (is_width || of_code[code] != 0)) lengths[count++] = of_code[code];
  qsort(lengths, count, sizeof *lengths, compare_lengths);
  while (cover(lengths, count, span, NULL) > table_room[dimension]) span++;
  table->count = 1 + cover(lengths, count, span, table);
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (metrics->exists[code]) table->index_of[code] = find_nearest(table, is_width, of_code[code]);
}

/* Returns the number of steps. */
static size_t collect_kerns(const rcv_tfm_steps *steps, tfm_tables *tables) {
  size_t length = 0;
  for (size_t next = 0; next < RCV_CODE_COUNT; next++) {
    const int16_t kern = steps->kerns[next];
    length += steps->ligatures[next] || kern;
    uint16_t *place = &tables->kern_places[kern + RCV_TFM_LENGTH_LIMIT];
    if (steps->ligatures[next] || !kern || *place) continue;
    tables->kerns[tables->kern_count++] = kern;
    *place = (uint16_t)tables->kern_count;
  }
  return length;
}

static void build_programs(const rcv_tfm *metrics, tfm_tables *tables) {
  tables->program_count = tables->step_count = tables->pair_count = tables->kern_count = 0;
  memset(tables->kern_places, 0, sizeof tables->kern_places);
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    const rcv_tfm_steps *steps = &metrics->steps[code];
    const size_t length = collect_kerns(steps, tables);
    tables->pair_count += length;
    size_t program = 0;
    while (program < tables->program_count &&
           memcmp(&metrics->steps[tables->program_codes[program]], steps, sizeof *steps) != 0)
      program++;
    tables->program_of[code] = length > 0 ? (int)program : -1;
    if (length == 0 || program < tables->program_count) continue;
    tables->program_codes[tables->program_count++] = (uint8_t)code;
    tables->program_lengths[program] = length;
    tables->step_count += length;
  }
}

static size_t count_words(const tfm_tables *tables) {
  size_t words = LENGTH_WORDS + HEADER_WORDS + RCV_CODE_COUNT + tables->program_count +
                 tables->step_count + tables->kern_count + PARAMETER_COUNT;
  for (size_t i = 0; i < RCV_TFM_DIMENSION_COUNT; i++) words += tables->dimensions[i].count;
  return words;
}

/* Returns their size. */
static int drop_smallest_kerns(rcv_tfm *metrics, const tfm_tables *tables) {
  int smallest = RCV_TFM_LENGTH_LIMIT;
  for (size_t i = 0; i < tables->kern_count; i++)
    if (abs(tables->kerns[i]) < smallest) smallest = abs(tables->kerns[i]);
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    for (size_t next = 0; next < RCV_CODE_COUNT; next++)
      if (abs(metrics->steps[code].kerns[next]) <= smallest) metrics->steps[code].kerns[next] = 0;
  return smallest;
}

static void add_length(rcv_buffer *out, double thousandths) {
  rcv_buffer_u32(out, (uint32_t)(int32_t)rcv_round(thousandths * FIX_WORD_ONE / 1000));
}

static void add_word(rcv_buffer *out, size_t a, size_t b, size_t c, size_t d) {
  const uint8_t bytes[] = {(uint8_t)a, (uint8_t)b, (uint8_t)c, (uint8_t)d};
  rcv_buffer_bytes(out, bytes, sizeof bytes);
}

static void add_counted_text(rcv_buffer *out, const char *text, size_t field_bytes) {
  const size_t length = strnlen(text, field_bytes - 1);
  rcv_buffer_u8(out, (uint8_t)length);
  rcv_buffer_bytes(out, text, length);
  rcv_buffer_zeros(out, field_bytes - 1 - length);
}

static void add_lengths(const tfm_tables *tables, rcv_buffer *out) {
  const size_t first_code = 0, last_code = RCV_CODE_COUNT - 1, extensible_count = 0;
  const dimension_table *of = tables->dimensions;
  const size_t lengths[2 * LENGTH_WORDS] = {count_words(tables),
                                            HEADER_WORDS,
                                            first_code,
                                            last_code,
                                            of[RCV_TFM_WIDTH].count,
                                            of[RCV_TFM_HEIGHT].count,
                                            of[RCV_TFM_DEPTH].count,
                                            of[RCV_TFM_ITALIC_CORRECTION].count,
                                            tables->program_count + tables->step_count,
                                            tables->kern_count,
                                            extensible_count,
                                            PARAMETER_COUNT};
  for (size_t i = 0; i < RCV_COUNT_OF(lengths); i++) rcv_buffer_u16(out, (uint16_t)lengths[i]);
}

static void add_char_info(const tfm_tables *tables, rcv_buffer *out) {
  const dimension_table *of = tables->dimensions;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    const bool has_program = tables->program_of[code] >= 0;
    add_word(out, of[RCV_TFM_WIDTH].index_of[code],
             16u * of[RCV_TFM_HEIGHT].index_of[code] + of[RCV_TFM_DEPTH].index_of[code],
             4u * of[RCV_TFM_ITALIC_CORRECTION].index_of[code] + (has_program ? LIG_TAG : 0),
             has_program ? (size_t)tables->program_of[code] : 0);
  }
}

static void add_program(const rcv_tfm_steps *steps, size_t length, const tfm_tables *tables,
                        rcv_buffer *out) {
  for (size_t next = 0; next < RCV_CODE_COUNT; next++) {
    if (!steps->ligatures[next] && !steps->kerns[next]) continue;
    const size_t skip = --length == 0 ? STOP_FLAG : 0;
    const size_t kern = tables->kern_places[steps->kerns[next] + RCV_TFM_LENGTH_LIMIT] - 1u;
    if (steps->ligatures[next])
      add_word(out, skip, next, 0, steps->ligatures[next]);
    else
      add_word(out, skip, next, KERN_FLAG + kern / 256, kern % 256);
  }
}

/* A character can point only to the first 256 words, so those point on to the programs. */
static void add_lig_kern(const rcv_tfm *metrics, const tfm_tables *tables, rcv_buffer *out) {
  size_t start = tables->program_count;
  for (size_t i = 0; i < tables->program_count; start += tables->program_lengths[i++])
    add_word(out, INDIRECT_FLAG, 0, start / 256, start % 256);
  for (size_t i = 0; i < tables->program_count; i++)
    add_program(&metrics->steps[tables->program_codes[i]], tables->program_lengths[i], tables, out);
  for (size_t i = 0; i < tables->kern_count; i++) add_length(out, tables->kerns[i]);
}

static void add_file(const rcv_tfm *metrics, const tfm_tables *tables, rcv_buffer *out) {
  add_lengths(tables, out);
  const size_t checksum_offset = out->size;
  rcv_buffer_u32(out, 0);
  rcv_buffer_u32(out, DESIGN_SIZE_POINTS * FIX_WORD_ONE);
  add_counted_text(out, metrics->coding_scheme, CODING_SCHEME_BYTES);
  add_counted_text(out, metrics->family, FAMILY_BYTES);
  rcv_buffer_u32(out, 0); /* not seven-bit safe, and no face code */
  add_char_info(tables, out);
  for (size_t i = 0; i < RCV_TFM_DIMENSION_COUNT; i++)
    for (size_t j = 0; j < tables->dimensions[i].count; j++)
      add_length(out, tables->dimensions[i].values[j]);
  add_lig_kern(metrics, tables, out);
  const double parameters[PARAMETER_COUNT] = {
      metrics->slant,    metrics->space, metrics->space_stretch, metrics->space_shrink,
      metrics->x_height, metrics->quad,  metrics->extra_space};
  for (size_t i = 0; i < PARAMETER_COUNT; i++) add_length(out, parameters[i]);
  if (!out->failed)
    rcv_buffer_set_u32(out, checksum_offset, (uint32_t)crc32_z(0, out->data, out->size));
}

rcv_status rcv_tfm_write(rcv_tfm *metrics, rcv_buffer *out, int *largest_dropped,
                         rcv_error *error) {
  tfm_tables *tables = calloc(1, sizeof *tables);
  if (!tables) return RCV_FAIL_MEMORY(error);
  for (rcv_tfm_dimension i = 0; i < RCV_TFM_DIMENSION_COUNT; i++)
    build_dimension(metrics, i, &tables->dimensions[i]);
  *largest_dropped = 0;
  build_programs(metrics, tables);
  while (count_words(tables) > MAX_FILE_WORDS || tables->pair_count > MAX_PAIRS) {
    *largest_dropped = drop_smallest_kerns(metrics, tables);
    build_programs(metrics, tables);
  }
  add_file(metrics, tables, out);
  free(tables);
  return rcv_buffer_status(out, error);
}
