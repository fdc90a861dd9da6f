/* The three lists at the head of GPOS are written afresh, with one more feature and lookup. Every
 * lookup becomes an extension, whose 32-bit offsets reach the old subtables in an untouched copy of
 * the old table and the new ones after it, so no format of subtable needs to be understood. */
#include "layout/kerning/gpos_builder.h"

#include "curve/point.h"
#include "layout/glyph_definitions.h"

#define KERN RCV_TAG('k', 'e', 'r', 'n')
#define LATIN RCV_TAG('l', 'a', 't', 'n')

enum { SIZE_PARAMETERS_SIZE = 10 };

/* With up to 6 bytes for each pair and 6 for each left glyph, 16-bit offsets reach this many. */
enum { MAX_SUBTABLE_PAIRS = 5400 };

/* Some programs look for these scripts by name and never fall back on the default. The last two
 * are added only for right-to-left pairs: naming Hebrew stops a shaper from placing its marks. */
static const uint32_t expected_scripts[] = {
    RCV_TAG('D', 'F', 'L', 'T'), RCV_TAG('c', 'y', 'r', 'l'), RCV_TAG('g', 'r', 'e', 'k'), LATIN,
    RCV_TAG('a', 'r', 'a', 'b'), RCV_TAG('h', 'e', 'b', 'r')};
enum { LEFT_TO_RIGHT_SCRIPTS = 4 };

typedef struct script_entry {
  uint32_t tag;
  size_t source; /* the old script that it copies, or 0 */
} script_entry;

typedef struct builder {
  rcv_layout old;
  rcv_buffer *out;
  rcv_buffer subtables;
  RCV_ARRAY(size_t) subtable_starts;
  RCV_ARRAY(size_t) extensions;                 /* where each extension subtable stands in `out` */
  size_t features, feature_count, lookup_count; /* of the old table */
  size_t new_feature;                           /* its index in the sorted list */
  bool has_backward_pairs, overflows;
} builder;

static bool is_sound(builder *work) {
  if (work->out->size > UINT16_MAX * 4) work->overflows = true;
  return rcv_layout_spend(&work->old, 1) && !work->overflows && !work->out->failed;
}

static void add_count(builder *work, size_t count) {
  if (count >= UINT16_MAX) work->overflows = true;
  rcv_buffer_u16(work->out, (uint16_t)count);
}

/* Makes the offset at `base + field` lead to what is written next. */
static void link_here(builder *work, size_t base, size_t field) {
  if (work->out->size - base > UINT16_MAX) work->overflows = true;
  rcv_buffer_set_u16(work->out, base + field, (uint16_t)(work->out->size - base));
}

static void add_subtable(builder *work, const rcv_kerning_pair *pairs, size_t count,
                         uint16_t format) {
  rcv_buffer *out = &work->subtables;
  const size_t start = out->size;
  if (!RCV_PUSH(work->subtable_starts, start)) out->failed = true;
  uint16_t set_count = 0;
  for (size_t i = 0; i < count; i++)
    if (i == 0 || pairs[i].left != pairs[i - 1].left) set_count++;
  const uint16_t coverage = (uint16_t)(RCV_PAIR_POS_PAIR_SET_OFFSETS + 2 * set_count);
  const uint16_t header[] = {1, coverage, format, 0, set_count};
  rcv_buffer_u16s(out, header, RCV_COUNT_OF(header));
  rcv_buffer_zeros(out, 2 * (size_t)set_count);
  rcv_buffer_u32(out, 1U << 16 | set_count);
  rcv_buffer_zeros(out, 2 * (size_t)set_count);
  for (size_t set = 0, first = 0, end = 0; first < count; set++, first = end) {
    while (end < count && pairs[end].left == pairs[first].left) end++;
    rcv_buffer_set_u16(out, start + RCV_PAIR_POS_PAIR_SET_OFFSETS + 2 * set,
                       (uint16_t)(out->size - start));
    rcv_buffer_set_u16(out, start + coverage + RCV_COVERAGE_RECORDS + 2 * set,
                       (uint16_t)pairs[first].left);
    rcv_buffer_u16(out, (uint16_t)(end - first));
    for (size_t i = first; i < end; i++) {
      const double amount = rcv_max(INT16_MIN, rcv_min(INT16_MAX, pairs[i].amount));
      rcv_buffer_u16(out, (uint16_t)pairs[i].right);
      if (format & RCV_VALUE_X_PLACEMENT) rcv_buffer_u16(out, (uint16_t)(int16_t)rcv_round(amount));
      rcv_buffer_u16(out, (uint16_t)(int16_t)rcv_round(amount));
    }
  }
}

/* Right to left, the first glyph's advance lies on its far side, so the glyph has to move too. */
static void add_subtables(builder *work, const rcv_kerning_pairs *pairs, const bool *right_to_left,
                          bool backward) {
  rcv_kerning_pair *batch = malloc(MAX_SUBTABLE_PAIRS * sizeof *batch);
  if (!batch) work->subtables.failed = true;
  for (size_t i = 0, count = 0; batch && i < pairs->count; i++) {
    const rcv_kerning_pair pair = pairs->items[i];
    if (backward == (right_to_left && (right_to_left[pair.left] || right_to_left[pair.right])))
      batch[count++] = pair;
    if (count == MAX_SUBTABLE_PAIRS || (count > 0 && i + 1 == pairs->count)) {
      add_subtable(work, batch, count,
                   backward ? RCV_VALUE_X_PLACEMENT | RCV_VALUE_X_ADVANCE : RCV_VALUE_X_ADVANCE);
      work->has_backward_pairs |= backward;
      count = 0;
    }
  }
  free(batch);
}

/* Where a record of the script or feature list starts, from the start of the list. */
static size_t tagged_record(size_t index) {
  return RCV_COUNT_SIZE + index * RCV_TAGGED_RECORD_SIZE;
}

static uint32_t feature_tag(builder *work, size_t index) {
  if (index >= work->feature_count) return 0;
  return rcv_read_u32(&work->old.reader, work->features + tagged_record(index));
}

static uint16_t moved_feature(const builder *work, uint16_t index) {
  return index == RCV_NO_REQUIRED_FEATURE || index < work->new_feature ? index
                                                                       : (uint16_t)(index + 1);
}

static void add_language(builder *work, size_t old) {
  rcv_reader *reader = &work->old.reader;
  const size_t count =
      old ? rcv_layout_count(&work->old, old + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2) : 0;
  const uint16_t required = old ? rcv_read_u16(reader, old + RCV_LANG_SYS_REQUIRED_FEATURE_INDEX)
                                : RCV_NO_REQUIRED_FEATURE;
  bool kerns = feature_tag(work, required) == KERN;
  for (size_t i = 0; i < count; i++)
    kerns |=
        feature_tag(work, rcv_read_u16(reader, old + RCV_LANG_SYS_FEATURE_INDICES + 2 * i)) == KERN;
  rcv_buffer_u32(work->out, moved_feature(work, required));
  add_count(work, count + !kerns);
  for (size_t i = 0; i < count; i++)
    rcv_buffer_u16(
        work->out,
        moved_feature(work, rcv_read_u16(reader, old + RCV_LANG_SYS_FEATURE_INDICES + 2 * i)));
  if (!kerns) add_count(work, work->new_feature);
}

static void add_script(builder *work, size_t old) {
  const size_t start = work->out->size,
               count = old ? rcv_layout_count(&work->old, old + RCV_SCRIPT_LANG_SYS_COUNT,
                                              RCV_TAGGED_RECORD_SIZE)
                           : 0;
  rcv_buffer_u32(work->out, (uint32_t)count);
  rcv_buffer_zeros(work->out, RCV_TAGGED_RECORD_SIZE * count);
  link_here(work, start, 0);
  add_language(work, old ? rcv_layout_follow(&work->old, old, 0) : 0);
  for (size_t i = 0; i < count && is_sound(work); i++) {
    const size_t record = RCV_SCRIPT_LANG_SYS_RECORDS + RCV_TAGGED_RECORD_SIZE * i;
    rcv_buffer_set_u32(work->out, start + record, rcv_read_u32(&work->old.reader, old + record));
    link_here(work, start, record + RCV_TAGGED_RECORD_OFFSET);
    add_language(work, rcv_layout_follow(&work->old, old, record + RCV_TAGGED_RECORD_OFFSET));
  }
}

static int compare_scripts(const void *a, const void *b) {
  const script_entry *first = a, *second = b;
  if (first->tag != second->tag) return first->tag < second->tag ? -1 : 1;
  return (first->source > second->source) - (first->source < second->source);
}

/* A script that is added takes over the features that its text fell back on before. */
static void add_script_list(builder *work) {
  size_t count = rcv_layout_script_count(&work->old);
  script_entry *scripts = calloc(count + RCV_COUNT_OF(expected_scripts), sizeof *scripts);
  if (!scripts) {
    work->out->failed = true;
    return;
  }
  for (size_t i = 0; i < count; i++)
    scripts[i].source = rcv_layout_script(&work->old, i, &scripts[i].tag);
  const size_t expected =
      work->has_backward_pairs ? RCV_COUNT_OF(expected_scripts) : LEFT_TO_RIGHT_SCRIPTS;
  for (size_t i = 0; i < expected; i++) {
    const uint32_t tag = expected_scripts[i];
    size_t found = 0;
    while (found < count && scripts[found].tag != tag) found++;
    if (found == count)
      scripts[count++] = (script_entry){tag, rcv_layout_choose_script(&work->old, tag)};
  }
  qsort(scripts, count, sizeof *scripts, compare_scripts);
  const size_t start = work->out->size;
  add_count(work, count);
  rcv_buffer_zeros(work->out, RCV_TAGGED_RECORD_SIZE * count);
  for (size_t i = 0; i < count && is_sound(work); i++) {
    rcv_buffer_set_u32(work->out, start + tagged_record(i), scripts[i].tag);
    link_here(work, start, tagged_record(i) + RCV_TAGGED_RECORD_OFFSET);
    add_script(work, scripts[i].source);
  }
  free(scripts);
}

static void copy_old(builder *work, size_t at, size_t size) {
  if (rcv_reader_has(&work->old.reader, at, size))
    rcv_buffer_bytes(work->out, work->old.reader.bytes.data + at, size);
}

/* Of the positioning features, only `size` has parameters. */
static void copy_feature(builder *work, size_t index) {
  const size_t old = rcv_layout_follow(&work->old, work->features,
                                       tagged_record(index) + RCV_TAGGED_RECORD_OFFSET);
  const size_t start = work->out->size,
               count =
                   old ? rcv_layout_count(&work->old, old + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2) : 0;
  rcv_buffer_u32(work->out, (uint32_t)count);
  copy_old(work, old + RCV_FEATURE_LOOKUP_LIST_INDICES, 2 * count);
  const size_t parameters = old ? rcv_layout_follow(&work->old, old, 0) : 0;
  if (!parameters || feature_tag(work, index) != RCV_TAG('s', 'i', 'z', 'e')) return;
  link_here(work, start, 0);
  copy_old(work, parameters, SIZE_PARAMETERS_SIZE);
}

static void add_feature_list(builder *work) {
  const size_t start = work->out->size, count = work->feature_count + 1;
  add_count(work, count);
  rcv_buffer_zeros(work->out, RCV_TAGGED_RECORD_SIZE * count);
  for (size_t i = 0, old = 0; i < count && is_sound(work); i++) {
    const bool is_new = i == work->new_feature;
    rcv_buffer_set_u32(work->out, start + tagged_record(i), is_new ? KERN : feature_tag(work, old));
    link_here(work, start, tagged_record(i) + RCV_TAGGED_RECORD_OFFSET);
    if (is_new) {
      rcv_buffer_u32(work->out, 1);
      add_count(work, work->lookup_count);
    } else {
      copy_feature(work, old++);
    }
  }
}

static size_t start_lookup(builder *work, rcv_glyph_filter filter, size_t subtable_count) {
  const size_t start = work->out->size;
  rcv_buffer_u16(work->out, RCV_POS_EXTENSION);
  rcv_buffer_u16(work->out, filter.flags);
  add_count(work, subtable_count);
  rcv_buffer_zeros(work->out, 2 * subtable_count);
  if (filter.flags & RCV_LOOKUP_USE_MARK_SET) rcv_buffer_u16(work->out, filter.mark_set);
  return start;
}

/* `target` counts from the end of the lists, until add_lookup_list knows where that is. */
static void add_extension(builder *work, size_t lookup, size_t index, uint16_t type,
                          size_t target) {
  link_here(work, lookup, RCV_LOOKUP_SUBTABLE_OFFSETS + 2 * index);
  if (!RCV_PUSH(work->extensions, work->out->size)) work->out->failed = true;
  if (target > INT32_MAX) work->overflows = true;
  rcv_buffer_u32(work->out, 1U << 16 | type);
  rcv_buffer_u32(work->out, (uint32_t)target);
}

static void copy_lookup(builder *work, size_t old) {
  const size_t count = rcv_layout_subtable_count(&work->old, old);
  const size_t lookup = start_lookup(work, rcv_lookup_filter(&work->old, old), count);
  for (size_t i = 0; i < count; i++) {
    uint16_t type;
    const size_t target = rcv_layout_subtable(&work->old, old, i, RCV_POS_EXTENSION, &type);
    if (!target) work->old.reader.failed = true;
    add_extension(work, lookup, i, type, target);
  }
}

static void add_lookup_list(builder *work, rcv_glyph_filter filter, size_t old_size) {
  const size_t start = work->out->size;
  add_count(work, work->lookup_count + 1);
  rcv_buffer_zeros(work->out, 2 * (work->lookup_count + 1));
  for (size_t i = 0; i < work->lookup_count && is_sound(work); i++) {
    link_here(work, start, RCV_COUNT_SIZE + RCV_OFFSET16_SIZE * i);
    copy_lookup(work, rcv_layout_lookup(&work->old, i));
  }
  link_here(work, start, RCV_COUNT_SIZE + RCV_OFFSET16_SIZE * work->lookup_count);
  const size_t lookup = start_lookup(work, filter, work->subtable_starts.count);
  for (size_t i = 0; i < work->subtable_starts.count; i++)
    add_extension(work, lookup, i, RCV_POS_PAIR, old_size + work->subtable_starts.items[i]);
  rcv_reader written = {{work->out->data, work->out->size}, false};
  for (size_t i = 0; i < work->extensions.count; i++) {
    const size_t at = work->extensions.items[i];
    rcv_buffer_set_u32(work->out, at + RCV_EXTENSION_OFFSET,
                       rcv_read_u32(&written, at + RCV_EXTENSION_OFFSET) +
                           (uint32_t)(work->out->size - at));
  }
}

static void measure_old_table(builder *work) {
  if (work->old.reader.bytes.size == 0) return;
  work->features = rcv_layout_follow(&work->old, 0, RCV_LAYOUT_FEATURE_LIST);
  if (work->features)
    work->feature_count = rcv_layout_count(&work->old, work->features, RCV_TAGGED_RECORD_SIZE);
  const size_t lookups = rcv_layout_follow(&work->old, 0, RCV_LAYOUT_LOOKUP_LIST);
  if (lookups) work->lookup_count = rcv_layout_count(&work->old, lookups, 2);
  while (work->new_feature < work->feature_count && feature_tag(work, work->new_feature) <= KERN)
    work->new_feature++;
}

static rcv_status add_table(builder *work, const rcv_kerning_source *source, rcv_error *error) {
  /* Shapers apply `kern` across marks. The flag for that is valid only with glyph classes. */
  rcv_layout gdef = {.name = "GDEF", .reader = {source->gdef, false}};
  const rcv_glyph_filter filter = {rcv_gdef_has_classes(&gdef) ? RCV_LOOKUP_IGNORE_MARKS : 0, 0};
  const size_t padding = source->gpos.size % 2;
  measure_old_table(work);
  rcv_buffer_u16(work->out, 1);
  rcv_buffer_zeros(work->out, RCV_LAYOUT_HEADER_SIZE - RCV_LAYOUT_MINOR_VERSION);
  link_here(work, 0, RCV_LAYOUT_SCRIPT_LIST);
  add_script_list(work);
  link_here(work, 0, RCV_LAYOUT_FEATURE_LIST);
  add_feature_list(work);
  link_here(work, 0, RCV_LAYOUT_LOOKUP_LIST);
  add_lookup_list(work, filter, source->gpos.size + padding);
  rcv_buffer_bytes(work->out, source->gpos.data, source->gpos.size);
  rcv_buffer_zeros(work->out, padding);
  rcv_buffer_bytes(work->out, work->subtables.data, work->subtables.size);
  RCV_TRY(rcv_layout_status(&work->old, error));
  RCV_TRY(rcv_buffer_status(&work->subtables, error));
  RCV_TRY(rcv_buffer_status(work->out, error));
  if (work->overflows)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the GPOS table has no room for a kerning feature");
  return RCV_OK;
}

static rcv_status check_latin_kerning(rcv_bytes bytes, bool *kerns, rcv_error *error) {
  rcv_layout gpos = {.name = "GPOS", .reader = {bytes, false}};
  rcv_lookup_indices lookups = {0};
  *kerns = rcv_layout_collect(&gpos, rcv_layout_choose_script(&gpos, LATIN), KERN, &lookups);
  free(lookups.items);
  return rcv_layout_status(&gpos, error);
}

rcv_status rcv_gpos_build_kerning(const rcv_kerning_source *source, rcv_buffer *built,
                                  rcv_error *error) {
  bool kerns;
  RCV_TRY(check_latin_kerning(source->gpos, &kerns, error));
  if (kerns) return RCV_OK;
  rcv_kerning_source plain = *source;
  plain.gpos = (rcv_bytes){0};
  rcv_kerning kerning;
  rcv_status status = rcv_kerning_parse(&plain, &kerning, error);
  builder work = {.old = {.name = "GPOS", .reader = {source->gpos, false}}, .out = built};
  if (status == RCV_OK && kerning.glyph_pairs.count > 0) {
    add_subtables(&work, &kerning.glyph_pairs, source->right_to_left, false);
    add_subtables(&work, &kerning.glyph_pairs, source->right_to_left, true);
    status = add_table(&work, source, error);
  }
  rcv_kerning_free(&kerning);
  rcv_buffer_free(&work.subtables);
  free(work.subtable_starts.items);
  free(work.extensions.items);
  return status;
}
