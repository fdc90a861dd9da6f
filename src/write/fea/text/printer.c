#include "write/fea/text/printer.h"

#include <string.h>

enum { LINE_WIDTH = 100 };

/* A class of more glyphs than this gets a name. */
enum { MAX_INLINE_GLYPHS = 4 };

/* A class's name has at most 63 characters, and this leaves room for its role and number. */
enum { MAX_NAME_IN_CLASS = 48 };

/* The feature file specification's keywords, in lower case. */
static bool is_keyword(const char *name) {
  static const char keywords[] =
      " anchor anchordef anon anonymous base by contour contourpoint cursive device enum enumerate"
      " exclude_dflt excludedflt feature from ignore ignorebaseglyphs ignoreligatures ignoremarks"
      " include include_dflt includedflt language languagesystem ligature ligcomponent lookup"
      " lookupflag mark markattachmenttype markclass name nameid null parameters pos position"
      " required reversesub righttoleft rsub script sub substitute subtable table"
      " useextension usemarkfilteringset valuerecorddef ";
  char word[24] = " ";
  const size_t length = strlen(name);
  if (length + 3 > sizeof word) return false;
  for (size_t i = 0; i < length; i++)
    word[i + 1] = (char)(name[i] >= 'A' && name[i] <= 'Z' ? name[i] - 'A' + 'a' : name[i]);
  word[length + 1] = ' ';
  return strstr(keywords, word) != NULL;
}

void rcv_fea_printer_open(rcv_fea_printer *printer, rcv_fea_job *job) {
  *printer = (rcv_fea_printer){.job = job,
                               .file = &job->result->text,
                               .class_counts = rcv_fea_allocate(
                                   job, job->glyph_count, RCV_CLASS_ROLE_COUNT * sizeof(uint32_t)),
                               .is_keyword = rcv_fea_allocate(job, job->glyph_count, sizeof(bool))};
  for (uint32_t glyph = 0; printer->is_keyword && glyph < job->glyph_count; glyph++)
    printer->is_keyword[glyph] = is_keyword(rcv_font_get_glyph_name(job->font, glyph));
}

void rcv_fea_printer_close(rcv_fea_printer *printer) {
  printer->job->out_of_memory |= printer->block.failed || printer->file->failed;
  rcv_buffer_free(&printer->block);
  free(printer->class_names.items);
}

bool rcv_fea_can_print(rcv_fea_printer *printer) {
  return printer->file->size + printer->block.size <= RCV_MAX_FEATURE_FILE_SIZE &&
         rcv_fea_spend(printer->job, 0);
}

static void start_paragraph(rcv_buffer *file) {
  if (file->size >= 2 && file->data[file->size - 2] != '\n') rcv_buffer_u8(file, '\n');
}

void rcv_fea_end_block(rcv_fea_printer *printer) {
  start_paragraph(printer->file);
  rcv_buffer_bytes(printer->file, printer->block.data, printer->block.size);
  start_paragraph(printer->file);
  printer->block.size = 0;
}

static void add_glyph(const rcv_fea_printer *printer, rcv_buffer *out, uint32_t glyph) {
  if (printer->is_keyword[glyph]) rcv_buffer_u8(out, '\\');
  rcv_buffer_text(out, rcv_font_get_glyph_name(printer->job->font, glyph));
}

void rcv_fea_glyph(rcv_fea_printer *printer, uint32_t glyph) {
  rcv_buffer_u8(&printer->block, ' ');
  add_glyph(printer, &printer->block, glyph);
}

/* Adds a member of a bracketed list. `*line_start` is where the buffer's last line starts. */
static void add_member(const rcv_fea_printer *printer, rcv_buffer *out, uint32_t glyph,
                       bool is_first, size_t *line_start) {
  if (is_first) {
    rcv_buffer_text(out, " [");
    for (*line_start = out->size; *line_start > 0 && out->data[*line_start - 1] != '\n' &&
                                  out->size - *line_start < LINE_WIDTH;)
      --*line_start;
  } else if (out->size - *line_start + strlen(rcv_font_get_glyph_name(printer->job->font, glyph)) >
             LINE_WIDTH - 4) {
    *line_start = out->size + 1;
    rcv_buffer_text(out, out == printer->file ? "\n" RCV_FEA_INDENT
                                              : "\n" RCV_FEA_INDENT RCV_FEA_INDENT);
  } else {
    rcv_buffer_u8(out, ' ');
  }
  add_glyph(printer, out, glyph);
}

void rcv_fea_glyph_list(rcv_fea_printer *printer, const uint32_t *glyphs, size_t count) {
  size_t line_start = 0;
  for (size_t i = 0; i < count; i++)
    add_member(printer, &printer->block, glyphs[i], i == 0, &line_start);
  rcv_fea_text(printer, "]");
}

static void add_set(const rcv_fea_printer *printer, rcv_buffer *out, rcv_id_list glyphs) {
  size_t line_start = 0;
  for (size_t i = 0; i < glyphs.count; i++)
    add_member(printer, out, glyphs.ids[i], i == 0, &line_start);
  rcv_buffer_u8(out, ']');
}

/* A class is named after its first glyph. One that starts with .notdef is a table's class 0. */
static void add_class_name(const rcv_fea_printer *printer, rcv_buffer *out, uint16_t first,
                           rcv_class_name name) {
  static const char *const roles[] = {"group", "first", "second", "filter"};
  const char *glyph_name = rcv_font_get_glyph_name(printer->job->font, first);
  if (first == 0)
    rcv_buffer_printf(out, "@%s_of_others", roles[name.role]);
  else if (strlen(glyph_name) > MAX_NAME_IN_CLASS)
    rcv_buffer_printf(out, "@%s_of_glyph%u_", roles[name.role], first);
  else
    rcv_buffer_printf(out, "@%s_%s", glyph_name, roles[name.role]);
  if (name.number > 1) rcv_buffer_printf(out, "%u", name.number);
}

static rcv_class_name *find_class_name(rcv_fea_printer *printer, uint32_t set) {
  if (!RCV_RESERVE(printer->class_names, (size_t)set + 1)) {
    printer->job->out_of_memory = true;
    return NULL;
  }
  while (printer->class_names.count <= set)
    printer->class_names.items[printer->class_names.count++] = (rcv_class_name){0};
  return &printer->class_names.items[set];
}

void rcv_fea_class(rcv_fea_printer *printer, uint32_t set, rcv_class_role role) {
  const rcv_id_list glyphs = rcv_fea_glyphs(printer->job, set);
  if (glyphs.count == 0 || !rcv_fea_can_print(printer)) return;
  if (glyphs.count <= (role == RCV_CLASS_GROUP ? MAX_INLINE_GLYPHS : 1)) {
    add_set(printer, &printer->block, glyphs);
    return;
  }
  rcv_class_name *name = find_class_name(printer, set);
  if (!name) return;
  if (name->number == 0) {
    *name = (rcv_class_name){role,
                             ++printer->class_counts[glyphs.ids[0] * RCV_CLASS_ROLE_COUNT + role]};
    add_class_name(printer, printer->file, glyphs.ids[0], *name);
    rcv_buffer_text(printer->file, " =");
    add_set(printer, printer->file, glyphs);
    rcv_buffer_text(printer->file, ";\n");
  }
  rcv_fea_text(printer, " ");
  add_class_name(printer, &printer->block, glyphs.ids[0], *name);
}

void rcv_fea_glyph_or_class(rcv_fea_printer *printer, uint32_t set) {
  if (set < printer->job->glyph_count)
    rcv_fea_glyph(printer, set);
  else
    rcv_fea_class(printer, set, RCV_CLASS_GROUP);
}

static void add_device(rcv_fea_printer *printer, size_t device) {
  rcv_layout *table = &printer->job->gpos.rules.table;
  uint32_t size = 1, end_size = 0;
  if (device) rcv_device_sizes(table, device, &size, &end_size);
  rcv_fea_text(printer, device ? " <device" : " <device NULL");
  for (const char *separator = ""; size <= end_size && rcv_layout_spend(table, 4); size++) {
    const int correction = rcv_device_correction(table, device, size);
    if (correction == 0) continue;
    rcv_buffer_printf(&printer->block, "%s %u %d", separator, size, correction);
    separator = ",";
  }
  rcv_fea_text(printer, ">");
}

static void add_lengths(rcv_fea_printer *printer, const rcv_layout_length *lengths, size_t count) {
  bool has_device = false;
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_printf(&printer->block, i ? " %d" : "%d",
                      rcv_layout_length_at(&printer->job->gdef, lengths[i]));
    has_device |= lengths[i].device != 0;
  }
  for (size_t i = 0; has_device && i < count; i++) add_device(printer, lengths[i].device);
}

void rcv_fea_anchor(rcv_fea_printer *printer, size_t at) {
  const rcv_layout_anchor anchor = rcv_layout_read_anchor(&printer->job->gpos.rules.table, at);
  rcv_fea_text(printer, " <anchor ");
  add_lengths(printer, (rcv_layout_length[]){anchor.x, anchor.y}, 2);
  rcv_fea_text(printer, ">");
}

void rcv_fea_value(rcv_fea_printer *printer, uint16_t format, size_t record, size_t base) {
  const rcv_value_record value =
      rcv_layout_read_value(&printer->job->gpos.rules.table, format, record, base);
  bool is_advance = !value.fields[RCV_X_ADVANCE].device;
  for (rcv_value_field field = 0; field < RCV_VALUE_FIELD_COUNT; field++)
    is_advance &= field == RCV_X_ADVANCE || rcv_layout_length_is_zero(value.fields[field]);
  rcv_fea_text(printer, is_advance ? " " : " <");
  add_lengths(printer, is_advance ? &value.fields[RCV_X_ADVANCE] : value.fields,
              is_advance ? 1 : RCV_VALUE_FIELD_COUNT);
  if (!is_advance) rcv_fea_text(printer, ">");
}

rcv_tag_text rcv_fea_tag(uint32_t tag) {
  rcv_tag_text name = {{0}};
  size_t length = 4;
  while (length > 1 && (tag >> 8 * (4 - length) & 0xFF) == ' ') length--;
  for (size_t i = 0; i < length; i++) {
    const uint32_t c = tag >> 8 * (3 - i) & 0xFF;
    const bool is_allowed =
        ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || (i > 0 && c >= '0' && c <= '9');
    name.text[i] = (char)(is_allowed ? c : '_');
  }
  return name;
}
