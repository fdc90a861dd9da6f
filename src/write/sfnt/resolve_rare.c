/* The layout tables that few fonts have: baselines, justification and mathematics. */
#include "write/sfnt/resolver.h"

/* The fields of BASE's header, Axis, BaseScript, BaseValues, MinMax and BaseCoord tables. */
enum { HORIZ_AXIS = 4, VERT_AXIS = 6, BASE_SCRIPT_LIST = 2 };
enum { BASE_VALUES = 0, DEFAULT_MIN_MAX = 2, BASE_LANG_SYS_COUNT = 4, BASE_COORD_COUNT = 2 };
enum { FEAT_MIN_MAX_COUNT = 4, FIRST_FEATURE_PAIR = 10, COORDINATE = 2, COORDINATE_DEVICE = 4 };

/* The fields of JSTF's header and JstfScript table. */
enum {
  JSTF_SCRIPT_COUNT = 4,
  JSTF_SCRIPT_RECORDS = 6,
  DEF_JSTF_LANG_SYS = 2,
  JSTF_LANG_SYS_COUNT = 4
};

/* The fields of MATH's header, MathGlyphInfo and its lists, MathVariants and MathValueRecord. */
enum { MATH_CONSTANTS = 4, MATH_GLYPH_INFO = 6, MATH_VARIANTS = 8 };
enum { ITALICS_CORRECTION_INFO = 0, TOP_ACCENT_ATTACHMENT = 2, MATH_KERN_INFO = 6 };
enum { MATH_LIST_COUNT = 2, MATH_LIST_VALUES = 4 };
enum { VERT_GLYPH_COUNT = 6, HORIZ_GLYPH_COUNT = 8, MATH_VALUE_DEVICE = 2 };

enum {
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
  const bool loses_point = format == RCV_COORDINATE_WITH_POINT && !resolver->keeps_points;
  resolver->names_points |= loses_point;
  if (loses_point || (format == RCV_COORDINATE_WITH_DEVICE &&
                      rcv_resolve_value(resolver, at + COORDINATE, at, at + COORDINATE_DEVICE)))
    rcv_resolver_write(resolver, at, RCV_COORDINATE_PLAIN);
}

static void resolve_extremes(rcv_resolver *resolver, size_t extremes) {
  if (!extremes) return;
  const size_t count =
      rcv_layout_count(&resolver->table, extremes + FEAT_MIN_MAX_COUNT, EXTREMES_RECORD_SIZE);
  /* The default pair comes first, and then one for each feature, after its tag. */
  for (size_t i = 0; i <= count && rcv_layout_spend(&resolver->table, 2); i++) {
    const size_t pair = i == 0 ? 0 : FIRST_FEATURE_PAIR + (i - 1) * EXTREMES_RECORD_SIZE;
    resolve_coordinate(resolver, follow(resolver, extremes, pair));
    resolve_coordinate(resolver, follow(resolver, extremes, pair + RCV_OFFSET16_SIZE));
  }
}

static void resolve_base_script(rcv_resolver *resolver, size_t script) {
  visit_all(resolver, follow(resolver, script, BASE_VALUES), BASE_COORD_COUNT, RCV_OFFSET16_SIZE,
            resolve_coordinate);
  resolve_extremes(resolver, follow(resolver, script, DEFAULT_MIN_MAX));
  visit_all(resolver, script, BASE_LANG_SYS_COUNT, RCV_TAGGED_RECORD_SIZE, resolve_extremes);
}

void rcv_resolve_base(rcv_resolver *resolver) {
  const bool has_store = rcv_resolver_read(resolver, RCV_LAYOUT_MINOR_VERSION) >= 1;
  resolver->store_table = &resolver->table;
  resolver->store = has_store ? rcv_read_u32(&resolver->table.reader, BASE_STORE_AT) : 0;
  for (size_t axis_field = HORIZ_AXIS; axis_field <= VERT_AXIS; axis_field += RCV_OFFSET16_SIZE)
    visit_all(resolver, follow(resolver, follow_header(resolver, axis_field), BASE_SCRIPT_LIST), 0,
              RCV_TAGGED_RECORD_SIZE, resolve_base_script);
  if (has_store) rcv_resolver_write(resolver, RCV_LAYOUT_MINOR_VERSION, 0);
}

static void resolve_priority(rcv_resolver *resolver, size_t priority) {
  visit_all(resolver, follow(resolver, priority, JSTF_SHRINK_AT), 0, 2, rcv_resolve_gpos_lookup);
  visit_all(resolver, follow(resolver, priority, JSTF_EXTEND_AT), 0, 2, rcv_resolve_gpos_lookup);
}

static void resolve_language(rcv_resolver *resolver, size_t language) {
  visit_all(resolver, language, 0, 2, resolve_priority);
}

void rcv_resolve_jstf(rcv_resolver *resolver) {
  const size_t count =
      rcv_layout_count(&resolver->table, JSTF_SCRIPT_COUNT, RCV_TAGGED_RECORD_SIZE);
  for (size_t i = 0; i < count; i++) {
    const size_t script = follow_header(resolver, JSTF_SCRIPT_RECORDS + RCV_TAGGED_RECORD_OFFSET +
                                                      i * RCV_TAGGED_RECORD_SIZE);
    resolve_language(resolver, follow(resolver, script, DEF_JSTF_LANG_SYS));
    visit_all(resolver, script, JSTF_LANG_SYS_COUNT, RCV_TAGGED_RECORD_SIZE, resolve_language);
  }
}

static void resolve_math_values(rcv_resolver *resolver, size_t base, size_t field, size_t count) {
  for (size_t i = 0; base && i < count && rcv_layout_spend(&resolver->table, 1); i++) {
    const size_t at = base + field + i * MATH_VALUE_SIZE;
    rcv_resolve_value(resolver, at, base, at + MATH_VALUE_DEVICE);
  }
}

static void resolve_math_kern(rcv_resolver *resolver, size_t kern) {
  resolve_math_values(resolver, kern, RCV_COUNT_SIZE,
                      2 * (size_t)rcv_resolver_read(resolver, kern) + 1);
}

static void resolve_glyph_info(rcv_resolver *resolver, size_t info) {
  /* Italic corrections, and then accent attachments. */
  for (size_t field = ITALICS_CORRECTION_INFO; field <= TOP_ACCENT_ATTACHMENT;
       field += RCV_OFFSET16_SIZE) {
    const size_t list = follow(resolver, info, field);
    resolve_math_values(resolver, list, MATH_LIST_VALUES,
                        rcv_resolver_read(resolver, list + MATH_LIST_COUNT));
  }
  rcv_offsets kerns = rcv_offsets_open(&resolver->table, follow(resolver, info, MATH_KERN_INFO),
                                       MATH_LIST_COUNT, RCV_OFFSET16_SIZE);
  kerns.left *= MATH_KERN_CORNERS;
  for (size_t kern; (kern = rcv_offsets_next(&kerns));) resolve_math_kern(resolver, kern);
}

/* MATH names no points, so only a variable font's has anything to resolve. */
void rcv_resolve_math(rcv_resolver *resolver) {
  if (!resolver->store) return;
  resolve_math_values(resolver, follow_header(resolver, MATH_CONSTANTS), MATH_CONSTANT_VALUES_AT,
                      MATH_CONSTANT_VALUES);
  resolve_glyph_info(resolver, follow_header(resolver, MATH_GLYPH_INFO));
  const size_t variants = follow_header(resolver, MATH_VARIANTS);
  if (!variants) return;
  rcv_offsets constructions = rcv_offsets_open(&resolver->table, variants, HORIZ_GLYPH_COUNT, 2);
  constructions.left += rcv_resolver_read(resolver, variants + VERT_GLYPH_COUNT);
  for (size_t construction; (construction = rcv_offsets_next(&constructions));)
    resolve_math_values(resolver, follow(resolver, construction, 0), 0, 1);
}
