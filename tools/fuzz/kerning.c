/* The input is a TrueType or OpenType file, of which only the directory and the kerning and
 * ligature tables are read. Input with none of them stands for each of those tables itself. */
#include "load/kerning.h"
#include "layout/kerning/gpos_builder.h"
#include "layout/ligatures/ligatures.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Few enough that flattening every pair stays quick. */
enum { GLYPH_COUNT = 400 };

static rcv_bytes find_table(rcv_bytes file, uint32_t tag) {
  rcv_reader reader = {file, false};
  const size_t count = rcv_read_u16(&reader, 4);
  for (size_t record = 12; record < 12 + 16 * count && !reader.failed; record += 16) {
    const size_t start = rcv_read_u32(&reader, record + 8);
    const size_t length = rcv_read_u32(&reader, record + 12);
    if (rcv_read_u32(&reader, record) == tag && rcv_reader_has(&reader, start, length))
      return (rcv_bytes){file.data + start, length};
  }
  return (rcv_bytes){0};
}

static void read_kerning(const rcv_kerning_source *source) {
  rcv_kerning kerning;
  rcv_kerning_pairs pairs = {0};
  if (rcv_kerning_parse(source, &kerning, NULL) == RCV_OK &&
      rcv_kerning_flatten(&kerning, &pairs, NULL) == RCV_OK)
    for (size_t i = 0; i < pairs.count; i++)
      if (pairs.items[i].left >= GLYPH_COUNT || pairs.items[i].right >= GLYPH_COUNT) abort();
  rcv_kerning_free(&kerning);
  free(pairs.items);
  rcv_buffer built = {0};
  (void)rcv_gpos_build_kerning(source, &built, NULL);
  rcv_buffer_free(&built);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const rcv_position position = {2, {8192, -4096}};
  const rcv_bytes file = {data, size};
  bool wanted[GLYPH_COUNT], right_to_left[GLYPH_COUNT];
  for (size_t glyph = 0; glyph < GLYPH_COUNT; glyph++) {
    wanted[glyph] = glyph % 7 != 6;
    right_to_left[glyph] = glyph % 5 == 4;
  }
  rcv_kerning_source source = {.gpos = find_table(file, RCV_TAG('G', 'P', 'O', 'S')),
                               .gdef = find_table(file, RCV_TAG('G', 'D', 'E', 'F')),
                               .kern = find_table(file, RCV_TAG('k', 'e', 'r', 'n')),
                               .choice.position = &position,
                               .glyph_count = GLYPH_COUNT,
                               .wanted = wanted,
                               .right_to_left = right_to_left};
  rcv_bytes gsub = find_table(file, RCV_TAG('G', 'S', 'U', 'B'));
  if (source.gpos.size + source.kern.size + gsub.size == 0) {
    source.kern = gsub = file;
    read_kerning(&source);
    source.gpos = file;
  }
  read_kerning(&source);
  rcv_ligatures ligatures = {0};
  (void)rcv_ligatures_parse(gsub, GLYPH_COUNT, wanted, &ligatures, NULL);
  free(ligatures.items);
  return 0;
}
