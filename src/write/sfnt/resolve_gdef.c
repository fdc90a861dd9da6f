/* GDEF, built anew without its list of attachment points and its variation store. Carets cannot be
 * changed in place: ligatures share one that names the same point, wherever each has that point. */
#include "write/sfnt/resolver.h"

enum {
  GLYPH_CLASSES_AT = 4,
  ATTACHMENTS_AT = 6,
  CARETS_AT = 8,
  MARK_CLASSES_AT = 10,
  MARK_SETS_AT = 12,
  WITH_MARK_SETS = 2, /* minor versions */
  WITH_STORE = 3,
  RANGE_SIZE = 6,
  MAX_GDEF_BYTES = 1 << 26, /* mark sets may share one coverage, and each gets a copy */
  GLYPH_LOAD_STEPS = 1024
};

typedef struct builder {
  rcv_resolver *resolver;
  rcv_layout *old;
  rcv_font *font;
  rcv_buffer out;
  bool names_points, overflows;
} builder;

static void link_here(builder *work, size_t base, size_t field) {
  work->overflows |= work->out.size - base > UINT16_MAX;
  rcv_buffer_set_u16(&work->out, base + field, (uint16_t)(work->out.size - base));
}

static void copy(builder *work, size_t start, size_t size) {
  work->overflows |= work->out.size > MAX_GDEF_BYTES;
  if (!work->overflows && rcv_reader_has(&work->old->reader, start, size))
    rcv_buffer_bytes(&work->out, work->old->reader.bytes.data + start, size);
}

static void add_classes(builder *work, size_t field) {
  const size_t classes = rcv_layout_follow(work->old, 0, field);
  if (!classes) return;
  link_here(work, 0, field);
  copy(work, classes, rcv_classes_size(work->old, classes));
}

static uint32_t covered_glyph(rcv_layout *table, size_t coverage, size_t index) {
  rcv_reader *reader = &table->reader;
  const size_t count = coverage ? rcv_read_u16(reader, coverage + 2) : 0;
  if (rcv_read_u16(reader, coverage) == 1)
    return index < count ? rcv_read_u16(reader, coverage + 4 + 2 * index) : RCV_NOT_COVERED;
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t range = coverage + 4 + i * RANGE_SIZE, start = rcv_read_u16(reader, range + 4);
    const size_t glyph = rcv_read_u16(reader, range) + index - start;
    if (index >= start && glyph <= rcv_read_u16(reader, range + 2)) return (uint32_t)glyph;
  }
  return RCV_NOT_COVERED;
}

/* Corrections of 2, 4 or 8 bits for a range of pixel sizes follow the header. */
static size_t device_size(rcv_resolver *resolver, size_t device) {
  const size_t first = rcv_resolver_read(resolver, device);
  const size_t last = rcv_resolver_read(resolver, device + 2);
  const uint16_t format = rcv_resolver_read(resolver, device + 4);
  if (format < 1 || format > 3 || last < first) return 6;
  return 6 + 2 * ((((last - first + 1) << format) + 15) / 16);
}

static rcv_status add_caret(builder *work, size_t caret, uint32_t glyph, rcv_error *error) {
  const uint16_t format = rcv_resolver_read(work->resolver, caret);
  uint16_t value = rcv_resolver_read(work->resolver, caret + 2);
  size_t device = format == RCV_FORMAT_DEVICE ? rcv_layout_follow(work->old, caret, 4) : 0;
  if (format == RCV_FORMAT_POINT && rcv_layout_spend(work->old, GLYPH_LOAD_STEPS)) {
    rcv_point *points;
    size_t count;
    RCV_TRY(rcv_font_glyph_points(work->font, glyph, &points, &count, error));
    value = value < count ? rcv_fword(points[value].x) : 0; /* as shapers have it */
    free(points);
    work->names_points = true;
  } else if (rcv_is_variation(work->resolver, device)) {
    value = rcv_varied_value(work->resolver, value, device);
    device = 0;
  }
  rcv_buffer_u16(&work->out, device ? RCV_FORMAT_DEVICE : RCV_FORMAT_PLAIN);
  rcv_buffer_u16(&work->out, value);
  if (!device) return RCV_OK;
  rcv_buffer_u16(&work->out, 6);
  copy(work, device, device_size(work->resolver, device));
  return RCV_OK;
}

static rcv_status add_ligature(builder *work, size_t ligature, uint32_t glyph, rcv_error *error) {
  const size_t start = work->out.size;
  const size_t count = ligature ? rcv_layout_count(work->old, ligature, 2) : 0;
  rcv_buffer_u16(&work->out, (uint16_t)count);
  rcv_buffer_zeros(&work->out, 2 * count);
  for (size_t i = 0; i < count && !work->overflows; i++) {
    const size_t caret = rcv_layout_follow(work->old, ligature, 2 + 2 * i);
    if (!caret) continue;
    link_here(work, start, 2 + 2 * i);
    RCV_TRY(add_caret(work, caret, glyph, error));
  }
  return RCV_OK;
}

static rcv_status add_carets(builder *work, rcv_error *error) {
  const size_t list = rcv_layout_follow(work->old, 0, CARETS_AT), start = work->out.size;
  const size_t coverage = list ? rcv_layout_follow(work->old, list, 0) : 0;
  if (!coverage) return RCV_OK;
  const size_t count = rcv_layout_count(work->old, list + 2, 2);
  link_here(work, 0, CARETS_AT);
  rcv_buffer_u32(&work->out, (uint32_t)count);
  rcv_buffer_zeros(&work->out, 2 * count);
  link_here(work, start, 0);
  copy(work, coverage, rcv_coverage_size(work->old, coverage));
  for (size_t i = 0; i < count && !work->overflows && rcv_layout_spend(work->old, 1); i++) {
    link_here(work, start, 4 + 2 * i);
    RCV_TRY(add_ligature(work, rcv_layout_follow(work->old, list, 4 + 2 * i),
                         covered_glyph(work->old, coverage, i), error));
  }
  return RCV_OK;
}

static void add_mark_sets(builder *work, size_t sets) {
  const size_t start = work->out.size, count = rcv_layout_count(work->old, sets + 2, 4);
  link_here(work, 0, MARK_SETS_AT);
  copy(work, sets, 4);
  rcv_buffer_zeros(&work->out, 4 * count);
  for (size_t i = 0; i < count && !work->overflows; i++) {
    const uint32_t offset = rcv_read_u32(&work->old->reader, sets + 4 + 4 * i);
    if (!offset) continue;
    rcv_buffer_set_u32(&work->out, start + 4 + 4 * i, (uint32_t)(work->out.size - start));
    copy(work, sets + offset, rcv_coverage_size(work->old, sets + offset));
  }
}

/* Early fonts have no field for mark classes: another part of the table starts in its place. */
static bool has_short_header(rcv_layout *gdef) {
  for (size_t field = GLYPH_CLASSES_AT; field < MARK_CLASSES_AT; field += 2)
    if (rcv_read_u16(&gdef->reader, field) == MARK_CLASSES_AT) return true;
  return false;
}

static rcv_status build(builder *work, uint16_t minor_version, rcv_error *error) {
  const size_t sets =
      minor_version >= WITH_MARK_SETS ? rcv_layout_follow(work->old, 0, MARK_SETS_AT) : 0;
  rcv_buffer_u16(&work->out, 1);
  rcv_buffer_u16(&work->out, sets ? WITH_MARK_SETS : 0);
  rcv_buffer_zeros(&work->out, (sets ? MARK_SETS_AT + 2 : MARK_SETS_AT) - GLYPH_CLASSES_AT);
  add_classes(work, GLYPH_CLASSES_AT);
  if (!has_short_header(work->old)) add_classes(work, MARK_CLASSES_AT);
  RCV_TRY(add_carets(work, error));
  if (sets) add_mark_sets(work, sets);
  RCV_TRY(rcv_layout_status(work->old, error));
  return rcv_buffer_status(&work->out, error);
}

rcv_status rcv_resolve_gdef(rcv_resolver *resolver, rcv_font *font, rcv_output *notes,
                            rcv_error *error) {
  builder work = {.resolver = resolver, .old = &resolver->table, .font = font};
  if (rcv_resolver_read(resolver, 0) != 1) work.old->reader.failed = true;
  const uint16_t minor_version = rcv_resolver_read(resolver, 2);
  const bool has_attachments = rcv_resolver_read(resolver, ATTACHMENTS_AT) != 0;
  rcv_status status = build(&work, minor_version, error);
  if (status == RCV_OK && (has_attachments || work.names_points || has_short_header(work.old) ||
                           minor_version >= WITH_STORE)) {
    if (work.overflows)
      status = RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'GDEF' has no room for plain carets");
    rcv_table_set_take(resolver->tables, resolver->tag, &work.out);
  }
  if (has_attachments)
    RCV_NOTE_TABLE(rcv_output_notes(notes), RCV_NOTE_SUPERSEDED, resolver->tag,
                   "dropped GDEF's list of attachment points, which are TrueType's");
  rcv_buffer_free(&work.out);
  return status;
}
