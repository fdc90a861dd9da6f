#include "load/variation/dropped_names.h"

#include "load/names/name_subset.h"
#include "load/variation/style_values.h"
#include "spec/layout.h"
#include "spec/tags.h"

enum { FIRST_FONT_SPECIFIC_ID = 256 };

/* The fields of FeatureParams that hold name ids, for 'size', 'ssXX' and 'cvXX'. */
enum { SIZE_SUBFAMILY_NAME_ID = 4, SET_UI_NAME_ID = 2 };
enum {
  VARIANT_LABEL_NAME_ID = 2,
  VARIANT_TOOLTIP_NAME_ID = 4,
  VARIANT_SAMPLE_TEXT_NAME_ID = 6,
  VARIANT_NUM_NAMED_PARAMETERS = 8,
  VARIANT_FIRST_PARAMETER_NAME_ID = 10
};

enum {
  CPAL_VERSION = 0,
  CPAL_NUM_ENTRIES = 2,
  CPAL_NUM_PALETTES = 4,
  CPAL_COLOR_RECORD_INDICES = 12
};
enum { CPAL_PALETTE_LABELS = 4, CPAL_ENTRY_LABELS = 8 }; /* after the colorRecordIndices */

static void drop(rcv_name_id_set *dropped, uint16_t id) {
  if (id >= FIRST_FONT_SPECIFIC_ID) rcv_name_id_set_add(dropped, id);
}

static void drop_fvar_names(rcv_name_id_set *dropped, const rcv_design_space *space) {
  for (uint32_t i = 0; i < space->axis_count; i++) drop(dropped, space->axes[i].name_id);
  for (uint32_t i = 0; i < space->instance_count; i++) {
    drop(dropped, space->instances[i].subfamily_name_id);
    drop(dropped, space->instances[i].postscript_name_id);
  }
}

/* Returns false if the table is damaged. */
static bool sort_out_stat_names(rcv_name_id_set *dropped, const rcv_variation *variation,
                                rcv_bytes stat) {
  rcv_style_values values = rcv_style_values_open(stat);
  rcv_style_value value;
  for (size_t i = 0; i < values.count; i++) {
    rcv_style_value_read(&values, i, &value);
    drop(dropped, value.name_id);
  }
  for (size_t i = 0; i < values.count; i++) {
    rcv_style_value_read(&values, i, &value);
    if (rcv_style_value_match(&value, &variation->space, variation->coordinates).applies)
      rcv_name_id_set_remove(dropped, value.name_id);
  }
  for (size_t i = 0; i < values.axis_count; i++)
    rcv_name_id_set_remove(dropped, rcv_style_axis_read(&values, i).name_id);
  rcv_name_id_set_remove(dropped, values.elided_fallback_name_id);
  return !values.table.failed;
}

static void keep_field(rcv_name_id_set *dropped, rcv_reader *table, size_t at) {
  rcv_name_id_set_remove(dropped, rcv_read_u16(table, at));
}

static void keep_parameter_names(rcv_name_id_set *dropped, rcv_layout *table, uint32_t tag,
                                 size_t parameters) {
  rcv_reader *reader = &table->reader;
  const uint32_t prefix = tag & 0xFFFF0000;
  if (tag == RCV_TAG('s', 'i', 'z', 'e'))
    keep_field(dropped, reader, parameters + SIZE_SUBFAMILY_NAME_ID);
  if (prefix == RCV_TAG('s', 's', 0, 0)) keep_field(dropped, reader, parameters + SET_UI_NAME_ID);
  if (prefix != RCV_TAG('c', 'v', 0, 0)) return;
  keep_field(dropped, reader, parameters + VARIANT_LABEL_NAME_ID);
  keep_field(dropped, reader, parameters + VARIANT_TOOLTIP_NAME_ID);
  keep_field(dropped, reader, parameters + VARIANT_SAMPLE_TEXT_NAME_ID);
  const uint16_t first = rcv_read_u16(reader, parameters + VARIANT_FIRST_PARAMETER_NAME_ID);
  const uint16_t count = rcv_read_u16(reader, parameters + VARIANT_NUM_NAMED_PARAMETERS);
  for (uint16_t i = 0; i < count && rcv_layout_spend(table, 1); i++)
    rcv_name_id_set_remove(dropped, (uint16_t)(first + i));
}

static bool keep_feature_names(rcv_name_id_set *dropped, rcv_bytes bytes) {
  if (bytes.size == 0) return true;
  rcv_layout table = {.reader = {bytes, false}};
  const size_t list = rcv_layout_follow(&table, 0, RCV_LAYOUT_FEATURE_LIST);
  const size_t count = list ? rcv_layout_count(&table, list, RCV_TAGGED_RECORD_SIZE) : 0;
  for (size_t i = 0; i < count; i++) {
    const size_t record = RCV_COUNT_SIZE + i * RCV_TAGGED_RECORD_SIZE;
    const size_t feature = rcv_layout_follow(&table, list, record + RCV_TAGGED_RECORD_OFFSET);
    const size_t parameters = feature ? rcv_layout_follow(&table, feature, RCV_FEATURE_PARAMS) : 0;
    if (parameters)
      keep_parameter_names(dropped, &table, rcv_read_u32(&table.reader, list + record), parameters);
  }
  return rcv_layout_spend(&table, 0);
}

static void keep_labels(rcv_name_id_set *dropped, rcv_reader *cpal, size_t field, size_t count) {
  const size_t labels = rcv_read_u32(cpal, field);
  for (size_t i = 0; labels && i < count; i++)
    keep_field(dropped, cpal, labels + i * sizeof(uint16_t));
}

static bool keep_palette_names(rcv_name_id_set *dropped, rcv_bytes bytes) {
  rcv_reader cpal = {bytes, false};
  if (bytes.size == 0 || rcv_read_u16(&cpal, CPAL_VERSION) == 0) return true;
  const size_t palette_count = rcv_read_u16(&cpal, CPAL_NUM_PALETTES);
  const size_t offsets = CPAL_COLOR_RECORD_INDICES + palette_count * sizeof(uint16_t);
  keep_labels(dropped, &cpal, offsets + CPAL_PALETTE_LABELS, palette_count);
  keep_labels(dropped, &cpal, offsets + CPAL_ENTRY_LABELS, rcv_read_u16(&cpal, CPAL_NUM_ENTRIES));
  return !cpal.failed;
}

/* Apple's and Graphite's tables refer to names too, and are copied unread. */
static bool has_unread_references(const rcv_face *face) {
  for (size_t i = 0; i < face->tables.count; i++)
    if (rcv_tag_index("feattrakFeat", face->tables.items[i].tag) >= 0) return true;
  return false;
}

void rcv_prune_names(const rcv_variation *variation, const rcv_face *face,
                     const rcv_name_table *names, rcv_buffer *pruned) {
  if (has_unread_references(face)) return;
  rcv_name_id_set dropped = {0};
  drop_fvar_names(&dropped, &variation->space);
  if (sort_out_stat_names(&dropped, variation, rcv_face_table(face, RCV_TAG_STAT)) &&
      keep_feature_names(&dropped, rcv_face_table(face, RCV_TAG_GSUB)) &&
      keep_feature_names(&dropped, rcv_face_table(face, RCV_TAG_GPOS)) &&
      keep_palette_names(&dropped, rcv_face_table(face, RCV_TAG('C', 'P', 'A', 'L'))))
    rcv_name_table_without(names, &dropped, pruned);
}
