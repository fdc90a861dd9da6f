#include "write/fea/text/parameters.h"

#include "base/utf8.h"
#include "spec/tags.h"

#define INDENT_2 RCV_FEA_INDENT RCV_FEA_INDENT

/* ufo2ft writes the file out again without the escapes of these names, where a quotation mark would
 * end the text and a backslash would start an escape. So they are replaced. */
static uint32_t harmless(uint32_t character) {
  if (character == '"') return '\'';
  if (character == '\\') return '/';
  return character < ' ' ? ' ' : character;
}

static void print_string(rcv_fea_printer *printer, const rcv_buffer *text, uint16_t name_id) {
  bool is_changed = false;
  rcv_fea_text(printer, " \"");
  for (size_t at = 0; at < text->size;) {
    uint32_t read = RCV_REPLACEMENT_CHARACTER;
    const size_t length = rcv_utf8_decode((const char *)text->data + at, text->size - at, &read);
    const uint32_t character = harmless(read);
    at += length ? length : 1;
    is_changed |= character != read;
    if (character <= '~')
      rcv_buffer_u8(&printer->block, (uint8_t)character);
    else if (character <= UINT16_MAX)
      rcv_buffer_printf(&printer->block, "\\%04X", character);
    else /* A surrogate pair. */
      rcv_buffer_printf(&printer->block, "\\%04X\\%04X", 0xD7C0 + (character >> 10),
                        0xDC00 + (character & 0x3FF));
  }
  rcv_fea_text(printer, "\";\n");
  if (is_changed)
    RCV_NOTE_TABLE(printer->job->notes, RCV_NOTE_RENAMED, RCV_TAG_NAME,
                   "replaced quotation marks, backslashes or control characters in name %u, which "
                   "compilers of feature files misread",
                   name_id);
}

/* Prints the name in each of Windows' languages, or else in the first record that can be read.
 * Returns how many it printed. */
static size_t print_names(rcv_fea_printer *printer, uint16_t name_id, const char *start_of_line) {
  const rcv_bytes table = rcv_font_table(printer->job->font, RCV_TAG_NAME);
  const size_t count = name_id ? rcv_name_count(table) : 0;
  rcv_buffer text = {0};
  size_t printed = 0;
  for (size_t i = 0; i < 2 * count && (i < count || printed == 0); i++) {
    const rcv_name_record record = rcv_name_record_at(table, i < count ? i : i - count);
    const bool is_windows = record.ids.platform == RCV_PLATFORM_WINDOWS;
    if (!rcv_fea_spend(printer->job, record.name_id == name_id ? record.length : 1)) break;
    text.size = 0;
    if (record.name_id != name_id || is_windows != (i < count) || !rcv_name_decode(&record, &text))
      continue;
    rcv_fea_text(printer, start_of_line);
    if (is_windows && record.ids.language != RCV_WINDOWS_US_ENGLISH)
      rcv_buffer_printf(&printer->block, " 3 1 0x%04X", record.ids.language);
    print_string(printer, &text, name_id);
    printed++;
  }
  printer->job->out_of_memory |= text.failed;
  rcv_buffer_free(&text);
  return printed;
}

/* Prints nothing if the font lacks the name. */
static void print_name_block(rcv_fea_printer *printer, uint16_t name_id, const char *keyword,
                             bool is_nested) {
  const char *indent = is_nested ? INDENT_2 : RCV_FEA_INDENT;
  const size_t start = printer->block.size;
  rcv_buffer_printf(&printer->block, "%s%s {\n", indent, keyword);
  if (print_names(printer, name_id, is_nested ? INDENT_2 RCV_FEA_INDENT "name" : INDENT_2 "name"))
    rcv_buffer_printf(&printer->block, "%s};\n", indent);
  else
    printer->block.size = start;
}

static bool print_character_variant(rcv_fea_printer *printer, rcv_reader *table, size_t at) {
  enum { FIRST_LABEL = 2, NUM_NAMED_PARAMETERS = 8, FIRST_PARAM = 10, CHAR_COUNT = 12, CHARS = 14 };
  static const char *const labels[] = {"FeatUILabelNameID", "FeatUITooltipTextNameID",
                                       "SampleTextNameID"};
  const size_t character_count = rcv_read_u16(table, at + CHAR_COUNT);
  if (!rcv_reader_has(table, at + CHARS, 3 * character_count)) return false;
  rcv_fea_text(printer, RCV_FEA_INDENT "cvParameters {\n");
  for (size_t i = 0; i < RCV_COUNT_OF(labels); i++)
    print_name_block(printer, rcv_read_u16(table, at + FIRST_LABEL + 2 * i), labels[i], true);
  const uint32_t first = rcv_read_u16(table, at + FIRST_PARAM);
  const uint32_t end = first + rcv_read_u16(table, at + NUM_NAMED_PARAMETERS);
  for (uint32_t id = first; id < end && id <= UINT16_MAX; id++)
    print_name_block(printer, (uint16_t)id, "ParamUILabelNameID", true);
  for (size_t i = 0; i < character_count; i++)
    rcv_buffer_printf(&printer->block, INDENT_2 "Character 0x%04X;\n",
                      rcv_read_u32(table, at + CHARS + 3 * i - 1) & 0xFFFFFF);
  rcv_fea_text(printer, RCV_FEA_INDENT "};\n");
  return true;
}

/* Early fonts count the offset from the wrong place, which shows in values that make no sense. */
static bool print_size(rcv_fea_printer *printer, rcv_reader *table, size_t at) {
  enum { DESIGN_SIZE = 0, SUBFAMILY = 2, SUBFAMILY_NAME_ID = 4, RANGE_START = 6, RANGE_END = 8 };
  const unsigned size = rcv_read_u16(table, at + DESIGN_SIZE);
  const unsigned subfamily = rcv_read_u16(table, at + SUBFAMILY);
  const unsigned start = rcv_read_u16(table, at + RANGE_START);
  const unsigned end = rcv_read_u16(table, at + RANGE_END);
  const bool has_range = subfamily != 0 || end != 0;
  if (table->failed || size == 0 || (has_range && (size < start || size > end))) return false;
  rcv_buffer_printf(&printer->block, RCV_FEA_INDENT "parameters %u.%u %u", size / 10, size % 10,
                    subfamily);
  if (has_range)
    rcv_buffer_printf(&printer->block, " %u.%u %u.%u", start / 10, start % 10, end / 10, end % 10);
  rcv_fea_text(printer, ";\n");
  print_names(printer, rcv_read_u16(table, at + SUBFAMILY_NAME_ID), RCV_FEA_INDENT "sizemenuname");
  return true;
}

static bool is_numbered(uint32_t tag, char first, char second, unsigned last_number) {
  const unsigned tens = (tag >> 8 & 0xFF) - '0', ones = (tag & 0xFF) - '0';
  return tag >> 16 == RCV_TAG(0, 0, first, second) && tens <= 9 && ones <= 9 && tens + ones > 0 &&
         10 * tens + ones <= last_number;
}

void rcv_fea_print_parameters(rcv_fea_printer *printer, const rcv_layout *table, uint32_t tag,
                              size_t at) {
  enum { UI_NAME_ID = 2 };
  /* Shapers do not read parameters, so damage here must not fail the table. */
  rcv_reader reader = {table->reader.bytes, false};
  bool is_written = false;
  if (is_numbered(tag, 's', 's', 20)) {
    print_name_block(printer, rcv_read_u16(&reader, at + UI_NAME_ID), "featureNames", false);
    is_written = !reader.failed;
  } else if (is_numbered(tag, 'c', 'v', 99)) {
    is_written = print_character_variant(printer, &reader, at);
  } else if (tag == RCV_TAG('s', 'i', 'z', 'e')) {
    is_written = print_size(printer, &reader, at);
  }
  if (!is_written)
    RCV_NOTE_TABLE(printer->job->notes, RCV_NOTE_FORMAT_LIMIT, rcv_tag_from_text(table->name),
                   "left out the parameters of feature '%s', which are damaged or of no known form",
                   rcv_tag_name(tag).text);
}
