/* The small tables about the whole font: head, maxp and post. */
#include <string.h>

#include "base/decimal.h"
#include "spec/sfnt.h"
#include "write/sfnt/tables.h"

enum {
  HEAD_MAGIC = 0x5F0F3CF5,
  FLAG_BASELINE_AT_ZERO = 1,
  FLAG_BEARING_AT_ZERO = 2,
  FLAGS_OF_TRUETYPE = 0x281C, /* instructions, whole ppem, repacked glyphs, ClearType */
  LOWEST_REC_PPEM = 3,
  LEFT_TO_RIGHT_WITH_NEUTRALS = 2,
  MAXP_VERSION = 0x5000,
  MAX_SLANT_DEGREES = 60
};
static const uint64_t seconds_from_1904_to_1970 = 2082844800;

static uint32_t to_fixed(double value) {
  return (uint32_t)(int32_t)rcv_round(rcv_max(INT16_MIN, rcv_min(INT16_MAX, value)) * 65536);
}

double rcv_sfnt_slant(const rcv_sfnt *sfnt) {
  const double angle = rcv_font_get_metadata(sfnt->source)->italic_angle;
  return fabs(angle) <= MAX_SLANT_DEGREES ? tan(-angle * M_PI / 180) : 0;
}

static double read_revision(const char *version) {
  const rcv_version_text number = rcv_version_number(version);
  double revision;
  return rcv_parse_decimal(number.text, strlen(number.text), &revision) ? revision : 1;
}

/* PostScript fonts bring no date, and the clock would make every build differ. */
static uint64_t build_date(void) {
  const char *epoch = getenv("SOURCE_DATE_EPOCH");
  const bool is_number = epoch && epoch[strspn(epoch, "0123456789")] == '\0';
  return seconds_from_1904_to_1970 + (is_number ? strtoull(epoch, NULL, 10) : 0);
}

static void add_new_head(const rcv_sfnt *sfnt, rcv_buffer *head) {
  rcv_buffer_u32(head, to_fixed(1));
  rcv_buffer_u32(head, to_fixed(read_revision(rcv_font_get_metadata(sfnt->source)->version)));
  rcv_buffer_u32(head, 0); /* checksumAdjustment */
  rcv_buffer_u32(head, HEAD_MAGIC);
  rcv_buffer_u16(head, FLAG_BASELINE_AT_ZERO);
  rcv_buffer_u16(head, (uint16_t)sfnt->draft->units_per_em);
  const uint64_t date = build_date();
  for (int created_then_modified = 0; created_then_modified < 2; created_then_modified++) {
    rcv_buffer_u32(head, (uint32_t)(date >> 32));
    rcv_buffer_u32(head, (uint32_t)date);
  }
  rcv_buffer_zeros(head, RCV_HEAD_LOWEST_REC_PPEM - RCV_HEAD_X_MIN);
  rcv_buffer_u16(head, LOWEST_REC_PPEM);
  rcv_buffer_u16(head, LEFT_TO_RIGHT_WITH_NEUTRALS);
  rcv_buffer_u32(head, 0); /* indexToLocFormat and glyphDataFormat */
}

static void restyle_head(const rcv_sfnt *sfnt) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(sfnt->source);
  const int others = rcv_table_set_read(sfnt->tables, RCV_TAG_HEAD, RCV_HEAD_MAC_STYLE) &
                     ~(RCV_MAC_STYLE_BOLD | RCV_MAC_STYLE_ITALIC);
  const int style = (metadata->is_bold ? RCV_MAC_STYLE_BOLD : 0) |
                    (metadata->is_italic ? RCV_MAC_STYLE_ITALIC : 0);
  rcv_table_set_write(sfnt->tables, RCV_TAG_HEAD, RCV_HEAD_MAC_STYLE, (uint16_t)(others | style));
}

void rcv_sfnt_repair_field(const rcv_sfnt *sfnt, uint32_t tag, size_t offset, const char *name,
                           uint32_t value) {
  rcv_table_set_write_u32(sfnt->tables, tag, offset, value);
  RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_REPAIRED, tag,
                 "corrected the %s of table %s, for which browsers would refuse the font", name,
                 rcv_tag_name(tag).text);
}

/* FreeType reads the table whatever these fields hold. */
static void repair_head(const rcv_sfnt *sfnt, rcv_bytes source) {
  rcv_reader head = {source, false};
  if (rcv_read_u16(&head, 0) != 1)
    rcv_sfnt_repair_field(sfnt, RCV_TAG_HEAD, 0, "version", to_fixed(1));
  if (rcv_read_u32(&head, RCV_HEAD_MAGIC_NUMBER) != HEAD_MAGIC)
    rcv_sfnt_repair_field(sfnt, RCV_TAG_HEAD, RCV_HEAD_MAGIC_NUMBER, "magicNumber", HEAD_MAGIC);
}

static void make_head(const rcv_sfnt *sfnt) {
  rcv_table_set *tables = sfnt->tables;
  const rcv_bytes source = rcv_font_table(sfnt->source, RCV_TAG_HEAD);
  const bool is_new = source.size < RCV_HEAD_SIZE;
  rcv_buffer head = {0};
  if (is_new)
    add_new_head(sfnt, &head);
  else
    rcv_buffer_bytes(&head, source.data, RCV_HEAD_SIZE);
  rcv_table_set_take(tables, RCV_TAG_HEAD, &head);
  if (!is_new) repair_head(sfnt, source);

  int flags = rcv_table_set_read(tables, RCV_TAG_HEAD, RCV_HEAD_FLAGS);
  if (!rcv_sfnt_keeps_bytecode(sfnt)) flags &= ~FLAGS_OF_TRUETYPE;
  if (!rcv_draft_keeps_points(sfnt->draft)) flags |= FLAG_BEARING_AT_ZERO;
  rcv_table_set_write(tables, RCV_TAG_HEAD, RCV_HEAD_FLAGS, (uint16_t)flags);
  const rcv_box box = rcv_box_on_grid(sfnt->draft->bounds);
  const double edges[] = {box.min.x, box.min.y, box.max.x, box.max.y};
  for (size_t i = 0; i < RCV_COUNT_OF(edges); i++)
    rcv_table_set_write(tables, RCV_TAG_HEAD, RCV_HEAD_X_MIN + 2 * i, rcv_fword(edges[i]));
  rcv_table_set_write(tables, RCV_TAG_HEAD, RCV_HEAD_INDEX_TO_LOC_FORMAT, 0);
  rcv_table_set_write(tables, RCV_TAG_HEAD, RCV_HEAD_GLYPH_DATA_FORMAT, 0);
  if (is_new || rcv_font_is_varied(sfnt->source)) restyle_head(sfnt);
}

static void make_maxp(const rcv_sfnt *sfnt) {
  rcv_buffer maxp = {0};
  rcv_buffer_u32(&maxp, MAXP_VERSION);
  rcv_buffer_u16(&maxp, (uint16_t)sfnt->draft->glyph_count);
  rcv_table_set_take(sfnt->tables, RCV_TAG_MAXP, &maxp);
}

/* Version 3 has no glyph names: the CFF table holds them. */
static void make_post(const rcv_sfnt *sfnt) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(sfnt->source);
  const rcv_bytes source = rcv_font_table(sfnt->source, RCV_TAG_POST);
  rcv_buffer post = {0};
  rcv_buffer_u32(&post, RCV_POST_WITHOUT_NAMES);
  if (source.size >= RCV_POST_MIN_MEM_TYPE42) {
    rcv_buffer_bytes(&post, source.data + RCV_POST_ITALIC_ANGLE,
                     RCV_POST_MIN_MEM_TYPE42 - RCV_POST_ITALIC_ANGLE);
  } else {
    rcv_buffer_u32(&post, 0);
    rcv_buffer_u16(&post, rcv_fword(metadata->underline_top));
    rcv_buffer_u16(&post, rcv_fword(metadata->underline_thickness));
    rcv_buffer_u32(&post, metadata->is_fixed_pitch);
  }
  rcv_buffer_set_u32(&post, RCV_POST_ITALIC_ANGLE, to_fixed(metadata->italic_angle));
  rcv_buffer_zeros(&post, RCV_POST_HEADER_SIZE - RCV_POST_MIN_MEM_TYPE42);
  rcv_table_set_take(sfnt->tables, RCV_TAG_POST, &post);
}

rcv_status rcv_sfnt_make_head(const rcv_sfnt *sfnt, rcv_error *error) {
  (void)error;
  make_head(sfnt);
  make_maxp(sfnt);
  make_post(sfnt);
  return RCV_OK;
}
