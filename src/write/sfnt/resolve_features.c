/* The lists at the head of GSUB and GPOS: whether they are sound, and their feature variations. */
#include "spec/tags.h"
#include "write/sfnt/resolver.h"

enum {
  MINOR_VERSION_AT = 2,
  SCRIPT_LIST_AT = 4,
  FEATURE_LIST_AT = 6,
  LOOKUP_LIST_AT = 8,
  HEADER_SIZE = 10,
  TAGGED_RECORD_SIZE = 6,
  GSUB_EXTENSION = 7,
  GPOS_EXTENSION = 9
};

static rcv_offsets open_list(rcv_layout *table, size_t field, size_t stride) {
  return rcv_offsets_open(table, rcv_layout_follow(table, 0, field), 0, stride);
}

static void check_script(rcv_layout *table, size_t script) {
  const size_t usual_language = rcv_layout_follow(table, script, 0);
  if (usual_language) rcv_layout_count(table, usual_language + 4, 2);
  rcv_offsets languages = rcv_offsets_open(table, script, 2, TAGGED_RECORD_SIZE);
  for (size_t language; (language = rcv_offsets_next(&languages));)
    rcv_layout_count(table, language + 4, 2);
}

/* Subtables of formats 1 and 2 all start with their coverage. */
static void check_lookup(rcv_layout *table, size_t lookup, uint16_t extension) {
  const size_t count = rcv_layout_subtable_count(table, lookup);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    uint16_t type;
    const size_t subtable = rcv_layout_subtable(table, lookup, i, extension, &type);
    const uint16_t format = subtable ? rcv_read_u16(&table->reader, subtable) : 0;
    if ((format == 1 || format == 2) && type != extension)
      rcv_coverage_size(table, rcv_layout_follow(table, subtable, 2));
  }
}

void rcv_check_lists(rcv_resolver *resolver) {
  rcv_layout *table = &resolver->table;
  if (rcv_resolver_read(resolver, 0) != 1) table->reader.failed = true;
  rcv_offsets scripts = open_list(table, SCRIPT_LIST_AT, TAGGED_RECORD_SIZE);
  for (size_t script; (script = rcv_offsets_next(&scripts));) check_script(table, script);
  rcv_offsets features = open_list(table, FEATURE_LIST_AT, TAGGED_RECORD_SIZE);
  for (size_t feature; (feature = rcv_offsets_next(&features));)
    rcv_layout_count(table, feature + 2, 2);
  rcv_offsets lookups = open_list(table, LOOKUP_LIST_AT, 2);
  for (size_t lookup; (lookup = rcv_offsets_next(&lookups));)
    check_lookup(table, lookup, resolver->tag == RCV_TAG_GSUB ? GSUB_EXTENSION : GPOS_EXTENSION);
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
  const size_t field = 2 + index * TAGGED_RECORD_SIZE + 4;
  const size_t feature = rcv_layout_follow(work->old, work->features, field);
  const size_t substitute =
      rcv_layout_alternate_feature(work->old, work->substitutions, (uint16_t)index);
  const size_t start = work->bytes.size;
  const uint32_t tag = rcv_read_u32(&work->old->reader, work->features + field - 4);
  rcv_buffer_set_u32(&work->bytes, HEADER_SIZE + field - 4, tag);
  if (!substitute) {
    link_to_old(work, HEADER_SIZE + field, HEADER_SIZE, feature);
    return;
  }
  const size_t count = rcv_layout_count(work->old, substitute + 2, 2);
  if (work->old->reader.failed) return;
  set_offset(work, HEADER_SIZE + field, HEADER_SIZE, start);
  rcv_buffer_u16(&work->bytes, 0);
  rcv_buffer_bytes(&work->bytes, work->old->reader.bytes.data + substitute + 2, 2 + 2 * count);
  /* The parameters, such as a stylistic set's name, stay the feature's own. */
  if (feature) link_to_old(work, start, start, rcv_layout_follow(work->old, feature, 0));
}

static void build_front(front *work) {
  const size_t count = rcv_layout_count(work->old, work->features, TAGGED_RECORD_SIZE);
  work->bytes.size = 0;
  work->overflows = false;
  rcv_buffer_u16(&work->bytes, 1);
  rcv_buffer_zeros(&work->bytes, HEADER_SIZE + count * TAGGED_RECORD_SIZE);
  link_to_old(work, SCRIPT_LIST_AT, 0, rcv_layout_follow(work->old, 0, SCRIPT_LIST_AT));
  link_to_old(work, LOOKUP_LIST_AT, 0, rcv_layout_follow(work->old, 0, LOOKUP_LIST_AT));
  rcv_buffer_set_u16(&work->bytes, FEATURE_LIST_AT, HEADER_SIZE);
  rcv_buffer_set_u16(&work->bytes, HEADER_SIZE, (uint16_t)count);
  for (size_t i = 0; i < count && work->bytes.size <= UINT16_MAX; i++) add_feature(work, i);
  work->overflows |= work->bytes.size > UINT16_MAX;
}

rcv_status rcv_resolve_features(rcv_resolver *resolver, rcv_error *error) {
  rcv_layout *table = &resolver->table;
  if (rcv_resolver_read(resolver, MINOR_VERSION_AT) == 0) return RCV_OK;
  rcv_resolver_write(resolver, MINOR_VERSION_AT, 0);
  front work = {.old = table,
                .features = rcv_layout_follow(table, 0, FEATURE_LIST_AT),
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
