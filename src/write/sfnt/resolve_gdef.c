/* GDEF, built anew without its list of attachment points unless the points stay, and in a static
 * font without its variation store. Carets cannot be changed in place: ligatures share one that
 * names the same point, wherever each has that point. */
#include "write/sfnt/resolver.h"

enum { GLYPH_COUNT = 2, GLYPH_OFFSETS = 4 }; /* in the AttachList and the LigCaretList */
enum {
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
  const size_t count = coverage ? rcv_read_u16(reader, coverage + RCV_COVERAGE_COUNT) : 0;
  if (rcv_read_u16(reader, coverage) == RCV_GLYPH_ARRAY_FORMAT)
    return index < count ? rcv_read_u16(reader, coverage + RCV_COVERAGE_RECORDS + 2 * index)
                         : RCV_NOT_COVERED;
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t range = coverage + RCV_COVERAGE_RECORDS + i * RCV_RANGE_SIZE,
                 start = rcv_read_u16(reader, range + RCV_RANGE_VALUE);
    const size_t glyph = rcv_read_u16(reader, range) + index - start;
    if (index >= start && glyph <= rcv_read_u16(reader, range + RCV_RANGE_END_GLYPH_ID))
      return (uint32_t)glyph;
  }
  return RCV_NOT_COVERED;
}

/* Corrections of 2, 4 or 8 bits for a range of pixel sizes follow the header. */
static size_t device_size(rcv_resolver *resolver, size_t device) {
  const size_t first = rcv_resolver_read(resolver, device);
  const size_t last = rcv_resolver_read(resolver, device + RCV_DEVICE_END_SIZE);
  const uint16_t format = rcv_resolver_read(resolver, device + RCV_DEVICE_DELTA_FORMAT);
  if (format < 1 || format > 3 || last < first) return RCV_DEVICE_DELTA_VALUES;
  return RCV_DEVICE_DELTA_VALUES + 2 * ((((last - first + 1) << format) + 15) / 16);
}

static rcv_status add_caret(builder *work, size_t caret, uint32_t glyph, rcv_error *error) {
  const uint16_t format = rcv_resolver_read(work->resolver, caret);
  uint16_t value = rcv_resolver_read(work->resolver, caret + RCV_CARET_COORDINATE);
  size_t device = format == RCV_COORDINATE_WITH_DEVICE
                      ? rcv_layout_follow(work->old, caret, RCV_CARET_DEVICE)
                      : 0;
  if (format == RCV_COORDINATE_WITH_POINT && work->resolver->keeps_points) {
    copy(work, caret, RCV_CARET_COORDINATE + sizeof value);
    return RCV_OK;
  }
  if (format == RCV_COORDINATE_WITH_POINT && rcv_layout_spend(work->old, GLYPH_LOAD_STEPS)) {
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
  rcv_buffer_u16(&work->out, device ? RCV_COORDINATE_WITH_DEVICE : RCV_COORDINATE_PLAIN);
  rcv_buffer_u16(&work->out, value);
  if (!device) return RCV_OK;
  rcv_buffer_u16(&work->out, RCV_CARET_DEVICE + RCV_OFFSET16_SIZE);
  copy(work, device, device_size(work->resolver, device));
  return RCV_OK;
}

static rcv_status add_ligature(builder *work, size_t ligature, uint32_t glyph, rcv_error *error) {
  const size_t start = work->out.size;
  const size_t count = ligature ? rcv_layout_count(work->old, ligature, 2) : 0;
  rcv_buffer_u16(&work->out, (uint16_t)count);
  rcv_buffer_zeros(&work->out, 2 * count);
  for (size_t i = 0; i < count && !work->overflows; i++) {
    const size_t caret =
        rcv_layout_follow(work->old, ligature, RCV_COUNT_SIZE + RCV_OFFSET16_SIZE * i);
    if (!caret) continue;
    link_here(work, start, RCV_COUNT_SIZE + RCV_OFFSET16_SIZE * i);
    RCV_TRY(add_caret(work, caret, glyph, error));
  }
  return RCV_OK;
}

static void add_attach_point(builder *work, size_t points) {
  if (points)
    copy(work, points, RCV_COUNT_SIZE + 2 * rcv_layout_count(work->old, points, 2));
  else
    rcv_buffer_u16(&work->out, 0);
}

/* The AttachList and the LigCaretList both have a coverage, and a table for each glyph in it. */
static rcv_status add_glyph_list(builder *work, size_t field, rcv_error *error) {
  const size_t list = rcv_layout_follow(work->old, 0, field), start = work->out.size;
  const size_t coverage = list ? rcv_layout_follow(work->old, list, 0) : 0;
  if (!coverage) return RCV_OK;
  const size_t count = rcv_layout_count(work->old, list + GLYPH_COUNT, 2);
  link_here(work, 0, field);
  rcv_buffer_u32(&work->out, (uint32_t)count);
  rcv_buffer_zeros(&work->out, 2 * count);
  link_here(work, start, 0);
  copy(work, coverage, rcv_coverage_size(work->old, coverage));
  for (size_t i = 0; i < count && !work->overflows && rcv_layout_spend(work->old, 1); i++) {
    link_here(work, start, GLYPH_OFFSETS + 2 * i);
    const size_t table = rcv_layout_follow(work->old, list, GLYPH_OFFSETS + 2 * i);
    if (field == RCV_GDEF_ATTACH_LIST)
      add_attach_point(work, table);
    else
      RCV_TRY(add_ligature(work, table, covered_glyph(work->old, coverage, i), error));
  }
  return RCV_OK;
}

static void add_mark_sets(builder *work, size_t sets) {
  const size_t start = work->out.size,
               count =
                   rcv_layout_count(work->old, sets + RCV_MARK_GLYPH_SET_COUNT, RCV_OFFSET32_SIZE);
  link_here(work, 0, RCV_GDEF_MARK_GLYPH_SETS_DEF);
  copy(work, sets, RCV_MARK_GLYPH_SET_COVERAGES);
  rcv_buffer_zeros(&work->out, 4 * count);
  for (size_t i = 0; i < count && !work->overflows; i++) {
    const uint32_t offset = rcv_read_u32(&work->old->reader, sets + RCV_MARK_GLYPH_SET_COVERAGES +
                                                                 RCV_OFFSET32_SIZE * i);
    if (!offset) continue;
    rcv_buffer_set_u32(&work->out, start + RCV_MARK_GLYPH_SET_COVERAGES + RCV_OFFSET32_SIZE * i,
                       (uint32_t)(work->out.size - start));
    copy(work, sets + offset, rcv_coverage_size(work->old, sets + offset));
  }
}

/* Early fonts have no field for mark classes: another part of the table starts in its place. */
static bool has_short_header(rcv_layout *gdef) {
  for (size_t field = RCV_GDEF_GLYPH_CLASS_DEF; field < RCV_GDEF_MARK_ATTACH_CLASS_DEF; field += 2)
    if (rcv_read_u16(&gdef->reader, field) == RCV_GDEF_MARK_ATTACH_CLASS_DEF) return true;
  return false;
}

/* The store's size is not stated, but all its parts follow its start. */
static void add_store(builder *work, size_t store) {
  rcv_buffer_set_u32(&work->out, RCV_GDEF_ITEM_VAR_STORE, (uint32_t)work->out.size);
  if (rcv_reader_has(&work->old->reader, store, 0))
    copy(work, store, work->old->reader.bytes.size - store);
}

static rcv_status build(builder *work, uint16_t minor_version, rcv_error *error) {
  const size_t sets = minor_version >= RCV_GDEF_VERSION_WITH_MARK_SETS
                          ? rcv_layout_follow(work->old, 0, RCV_GDEF_MARK_GLYPH_SETS_DEF)
                          : 0;
  rcv_buffer_u16(&work->out, 1);
  const size_t store = work->resolver->keeps_variations ? work->resolver->store : 0;
  const size_t header_size = store  ? RCV_GDEF_ITEM_VAR_STORE + RCV_OFFSET32_SIZE
                             : sets ? RCV_GDEF_ITEM_VAR_STORE
                                    : RCV_GDEF_MARK_GLYPH_SETS_DEF;
  rcv_buffer_u16(&work->out, store  ? RCV_GDEF_VERSION_WITH_STORE
                             : sets ? RCV_GDEF_VERSION_WITH_MARK_SETS
                                    : 0);
  rcv_buffer_zeros(&work->out, header_size - RCV_GDEF_GLYPH_CLASS_DEF);
  add_classes(work, RCV_GDEF_GLYPH_CLASS_DEF);
  if (!has_short_header(work->old)) add_classes(work, RCV_GDEF_MARK_ATTACH_CLASS_DEF);
  if (work->resolver->keeps_points) RCV_TRY(add_glyph_list(work, RCV_GDEF_ATTACH_LIST, error));
  RCV_TRY(add_glyph_list(work, RCV_GDEF_LIG_CARET_LIST, error));
  if (sets) add_mark_sets(work, sets);
  if (store) add_store(work, store);
  RCV_TRY(rcv_layout_status(work->old, error));
  return rcv_buffer_status(&work->out, error);
}

rcv_status rcv_resolve_gdef(rcv_resolver *resolver, rcv_font *font, rcv_output *notes,
                            rcv_error *error) {
  builder work = {.resolver = resolver, .old = &resolver->table, .font = font};
  if (rcv_resolver_read(resolver, RCV_LAYOUT_MAJOR_VERSION) != 1) work.old->reader.failed = true;
  const uint16_t minor_version = rcv_resolver_read(resolver, RCV_LAYOUT_MINOR_VERSION);
  const bool drops_attachments =
      !resolver->keeps_points && rcv_resolver_read(resolver, RCV_GDEF_ATTACH_LIST) != 0;
  rcv_status status = build(&work, minor_version, error);
  if (status == RCV_OK &&
      (drops_attachments || work.names_points || has_short_header(work.old) ||
       (minor_version >= RCV_GDEF_VERSION_WITH_STORE && !resolver->keeps_variations))) {
    if (work.overflows)
      status = RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'GDEF' has no room for plain carets");
    rcv_table_set_take(resolver->tables, resolver->tag, &work.out);
  }
  if (drops_attachments)
    RCV_NOTE_TABLE(rcv_output_notes(notes), RCV_NOTE_SUPERSEDED, resolver->tag,
                   "dropped GDEF's list of attachment points, which are TrueType's");
  if (work.names_points && resolver->keeps_variations)
    RCV_NOTE_TABLE(
        rcv_output_notes(notes), RCV_NOTE_DATA_LOST, resolver->tag,
        "ligature carets that stood on TrueType points stay where the default master has them");
  rcv_buffer_free(&work.out);
  return status;
}
