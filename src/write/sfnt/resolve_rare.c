/* The layout tables that few fonts have: baselines, justification and mathematics. */
#include "write/sfnt/resolver.h"

enum {
  TAGGED_RECORD_SIZE = 6,
  BASE_STORE_AT = 8,
  EXTREMES_RECORD_SIZE = 8,
  JSTF_SHRINK_AT = 8,
  JSTF_EXTEND_AT = 18,
  MATH_VALUE_SIZE = 4,
  MATH_CONSTANT_VALUES_AT = 8,
  MATH_CONSTANT_VALUES = 51,
  MATH_KERN_CORNERS = 4
};

static size_t follow(rcv_resolver *resolver, size_t base, size_t field) {
  return base ? rcv_layout_follow(&resolver->table, base, field) : 0;
}

static size_t follow_header(rcv_resolver *resolver, size_t field) {
  return rcv_layout_follow(&resolver->table, 0, field);
}

static void visit_all(rcv_resolver *resolver, size_t base, size_t count_field, size_t stride,
                      void (*visit)(rcv_resolver *, size_t)) {
  rcv_offsets offsets = rcv_offsets_open(&resolver->table, base, count_field, stride);
  for (size_t target; (target = rcv_offsets_next(&offsets));) visit(resolver, target);
}

/* One that names a point also has the coordinate for unhinted text. */
static void resolve_coordinate(rcv_resolver *resolver, size_t at) {
  const uint16_t format = at ? rcv_resolver_read(resolver, at) : 0;
  if (format == RCV_FORMAT_POINT ||
      (format == RCV_FORMAT_DEVICE && rcv_resolve_value(resolver, at + 2, at, at + 4)))
    rcv_resolver_write(resolver, at, RCV_FORMAT_PLAIN);
}

static void resolve_extremes(rcv_resolver *resolver, size_t extremes) {
  if (!extremes) return;
  const size_t count = rcv_layout_count(&resolver->table, extremes + 4, EXTREMES_RECORD_SIZE);
  /* The default pair comes first, and then one for each feature, after its tag. */
  for (size_t i = 0; i <= count && rcv_layout_spend(&resolver->table, 2); i++) {
    const size_t pair = i == 0 ? 0 : 2 + i * EXTREMES_RECORD_SIZE;
    resolve_coordinate(resolver, follow(resolver, extremes, pair));
    resolve_coordinate(resolver, follow(resolver, extremes, pair + 2));
  }
}

static void resolve_base_script(rcv_resolver *resolver, size_t script) {
  visit_all(resolver, follow(resolver, script, 0), 2, 2, resolve_coordinate);
  resolve_extremes(resolver, follow(resolver, script, 2));
  visit_all(resolver, script, 4, TAGGED_RECORD_SIZE, resolve_extremes);
}

void rcv_resolve_base(rcv_resolver *resolver) {
  const bool has_store = rcv_resolver_read(resolver, 2) >= 1;
  resolver->store_table = &resolver->table;
  resolver->store = has_store ? rcv_read_u32(&resolver->table.reader, BASE_STORE_AT) : 0;
  for (size_t axis_field = 4; axis_field <= 6; axis_field += 2)
    visit_all(resolver, follow(resolver, follow_header(resolver, axis_field), 2), 0,
              TAGGED_RECORD_SIZE, resolve_base_script);
  if (has_store) rcv_resolver_write(resolver, 2, 0);
}

static void resolve_priority(rcv_resolver *resolver, size_t priority) {
  visit_all(resolver, follow(resolver, priority, JSTF_SHRINK_AT), 0, 2, rcv_resolve_gpos_lookup);
  visit_all(resolver, follow(resolver, priority, JSTF_EXTEND_AT), 0, 2, rcv_resolve_gpos_lookup);
}

static void resolve_language(rcv_resolver *resolver, size_t language) {
  visit_all(resolver, language, 0, 2, resolve_priority);
}

void rcv_resolve_jstf(rcv_resolver *resolver) {
  const size_t count = rcv_layout_count(&resolver->table, 4, TAGGED_RECORD_SIZE);
  for (size_t i = 0; i < count; i++) {
    const size_t script = follow_header(resolver, 10 + i * TAGGED_RECORD_SIZE);
    resolve_language(resolver, follow(resolver, script, 2));
    visit_all(resolver, script, 4, TAGGED_RECORD_SIZE, resolve_language);
  }
}

static void resolve_math_values(rcv_resolver *resolver, size_t base, size_t field, size_t count) {
  for (size_t i = 0; base && i < count && rcv_layout_spend(&resolver->table, 1); i++) {
    const size_t at = base + field + i * MATH_VALUE_SIZE;
    rcv_resolve_value(resolver, at, base, at + 2);
  }
}

static void resolve_math_kern(rcv_resolver *resolver, size_t kern) {
  resolve_math_values(resolver, kern, 2, 2 * (size_t)rcv_resolver_read(resolver, kern) + 1);
}

static void resolve_glyph_info(rcv_resolver *resolver, size_t info) {
  /* Italic corrections, and then accent attachments. */
  for (size_t field = 0; field <= 2; field += 2) {
    const size_t list = follow(resolver, info, field);
    resolve_math_values(resolver, list, 4, rcv_resolver_read(resolver, list + 2));
  }
  rcv_offsets kerns = rcv_offsets_open(&resolver->table, follow(resolver, info, 6), 2, 2);
  kerns.left *= MATH_KERN_CORNERS;
  for (size_t kern; (kern = rcv_offsets_next(&kerns));) resolve_math_kern(resolver, kern);
}

/* MATH names no points, so only a variable font's has anything to resolve. */
void rcv_resolve_math(rcv_resolver *resolver) {
  if (!resolver->store) return;
  resolve_math_values(resolver, follow_header(resolver, 4), MATH_CONSTANT_VALUES_AT,
                      MATH_CONSTANT_VALUES);
  resolve_glyph_info(resolver, follow_header(resolver, 6));
  const size_t variants = follow_header(resolver, 8);
  if (!variants) return;
  rcv_offsets constructions = rcv_offsets_open(&resolver->table, variants, 8, 2);
  constructions.left += rcv_resolver_read(resolver, variants + 6);
  for (size_t construction; (construction = rcv_offsets_next(&constructions));)
    resolve_math_values(resolver, follow(resolver, construction, 0), 0, 1);
}
