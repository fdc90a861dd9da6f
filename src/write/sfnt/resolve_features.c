/* The lists at the head of GSUB and GPOS: whether they are sound, and their feature variations. */
#include "spec/tags.h"
#include "write/sfnt/resolver.h"

static rcv_offsets open_list(rcv_layout *table, size_t field, size_t stride) {
  return rcv_offsets_open(table, rcv_layout_follow(table, 0, field), 0, stride);
}

static void check_script(rcv_layout *table, size_t script) {
  const size_t usual_language = rcv_layout_follow(table, script, RCV_SCRIPT_DEFAULT_LANG_SYS);
  if (usual_language) rcv_layout_count(table, usual_language + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2);
  rcv_offsets languages =
      rcv_offsets_open(table, script, RCV_SCRIPT_LANG_SYS_COUNT, RCV_TAGGED_RECORD_SIZE);
  for (size_t language; (language = rcv_offsets_next(&languages));)
    rcv_layout_count(table, language + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2);
}

/* Subtables of formats 1 and 2 all start with their coverage. */
static void check_lookup(rcv_layout *table, size_t lookup, uint16_t extension) {
  const size_t count = rcv_layout_subtable_count(table, lookup);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    uint16_t type;
    const size_t subtable = rcv_layout_subtable(table, lookup, i, extension, &type);
    const uint16_t format = subtable ? rcv_read_u16(&table->reader, subtable) : 0;
    if ((format == 1 || format == 2) && type != extension)
      rcv_coverage_size(table, rcv_layout_follow(table, subtable, RCV_SUBTABLE_COVERAGE));
  }
}

void rcv_check_lists(rcv_resolver *resolver) {
  rcv_layout *table = &resolver->table;
  if (rcv_resolver_read(resolver, RCV_LAYOUT_MAJOR_VERSION) != 1) table->reader.failed = true;
  rcv_offsets scripts = open_list(table, RCV_LAYOUT_SCRIPT_LIST, RCV_TAGGED_RECORD_SIZE);
  for (size_t script; (script = rcv_offsets_next(&scripts));) check_script(table, script);
  rcv_offsets features = open_list(table, RCV_LAYOUT_FEATURE_LIST, RCV_TAGGED_RECORD_SIZE);
  for (size_t feature; (feature = rcv_offsets_next(&features));)
    rcv_layout_count(table, feature + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2);
  rcv_offsets lookups = open_list(table, RCV_LAYOUT_LOOKUP_LIST, 2);
  for (size_t lookup; (lookup = rcv_offsets_next(&lookups));)
    check_lookup(table, lookup,
                 resolver->tag == RCV_TAG_GSUB ? RCV_SUBST_EXTENSION : RCV_POS_EXTENSION);
}

/* The substitutes may lie beyond the reach of the feature list's 16-bit offsets. So a new header,
 * feature list and substitutes are put in front of the old table. */
typedef struct front {
  rcv_layout *old;
  size_t features, substitutions; /* in the old table */
  size_t size;                    /* by which the old table moves */
  rcv_buffer bytes;
  bool overflows;
} front;

static void set_offset(front *work, size_t at, size_t base, size_t target) {
  work->overflows |= target - base > UINT16_MAX;
  rcv_buffer_set_u16(&work->bytes, at, (uint16_t)(target - base));
}

static void link_to_old(front *work, size_t at, size_t base, size_t old_target) {
  if (old_target) set_offset(work, at, base, work->size + old_target);
}

static void add_feature(front *work, size_t index) {
  const size_t field = RCV_COUNT_SIZE + index * RCV_TAGGED_RECORD_SIZE + RCV_TAGGED_RECORD_OFFSET;
  const size_t feature = rcv_layout_follow(work->old, work->features, field);
  const size_t substitute =
      rcv_layout_alternate_feature(work->old, work->substitutions, (uint16_t)index);
  const size_t start = work->bytes.size;
  const uint32_t tag =
      rcv_read_u32(&work->old->reader, work->features + field - RCV_TAGGED_RECORD_OFFSET);
  rcv_buffer_set_u32(&work->bytes, RCV_LAYOUT_HEADER_SIZE + field - RCV_TAGGED_RECORD_OFFSET, tag);
  if (!substitute) {
    link_to_old(work, RCV_LAYOUT_HEADER_SIZE + field, RCV_LAYOUT_HEADER_SIZE, feature);
    return;
  }
  const size_t count = rcv_layout_count(work->old, substitute + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2);
  if (work->old->reader.failed) return;
  set_offset(work, RCV_LAYOUT_HEADER_SIZE + field, RCV_LAYOUT_HEADER_SIZE, start);
  rcv_buffer_u16(&work->bytes, 0);
  rcv_buffer_bytes(&work->bytes,
                   work->old->reader.bytes.data + substitute + RCV_FEATURE_LOOKUP_INDEX_COUNT,
                   2 + 2 * count);
  /* The parameters, such as a stylistic set's name, stay the feature's own. */
  if (feature)
    link_to_old(work, start, start, rcv_layout_follow(work->old, feature, RCV_FEATURE_PARAMS));
}

static void build_front(front *work) {
  const size_t count = rcv_layout_count(work->old, work->features, RCV_TAGGED_RECORD_SIZE);
  work->bytes.size = 0;
  work->overflows = false;
  rcv_buffer_u16(&work->bytes, 1);
  rcv_buffer_zeros(&work->bytes, RCV_LAYOUT_HEADER_SIZE + count * RCV_TAGGED_RECORD_SIZE);
  link_to_old(work, RCV_LAYOUT_SCRIPT_LIST, 0,
              rcv_layout_follow(work->old, 0, RCV_LAYOUT_SCRIPT_LIST));
  link_to_old(work, RCV_LAYOUT_LOOKUP_LIST, 0,
              rcv_layout_follow(work->old, 0, RCV_LAYOUT_LOOKUP_LIST));
  rcv_buffer_set_u16(&work->bytes, RCV_LAYOUT_FEATURE_LIST, RCV_LAYOUT_HEADER_SIZE);
  rcv_buffer_set_u16(&work->bytes, RCV_LAYOUT_HEADER_SIZE, (uint16_t)count);
  for (size_t i = 0; i < count && work->bytes.size <= UINT16_MAX; i++) add_feature(work, i);
  work->overflows |= work->bytes.size > UINT16_MAX;
}

rcv_status rcv_resolve_features(rcv_resolver *resolver, rcv_error *error) {
  rcv_layout *table = &resolver->table;
  if (rcv_resolver_read(resolver, RCV_LAYOUT_MINOR_VERSION) == 0) return RCV_OK;
  rcv_resolver_write(resolver, RCV_LAYOUT_MINOR_VERSION, 0);
  front work = {.old = table,
                .features = rcv_layout_follow(table, 0, RCV_LAYOUT_FEATURE_LIST),
                .substitutions = rcv_layout_find_substitutions(table)};
  if (!work.features || !work.substitutions) return RCV_OK;
  build_front(&work); /* once to learn its size */
  work.size = work.bytes.size;
  build_front(&work);
  const rcv_bytes rest = rcv_table_set_get(resolver->tables, resolver->tag);
  rcv_buffer_bytes(&work.bytes, rest.data, rest.size);
  rcv_table_set_take(resolver->tables, resolver->tag, &work.bytes);
  if (!work.overflows) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "table '%s' has no room for this instance's features",
                  table->name);
}
