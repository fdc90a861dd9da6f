#include "write/designspace/document.h"

#include "layout/swap_rules.h"
#include "spec/tags.h"
#include "write/designspace/labels.h"
#include "write/ufo/plist.h"

/* Rules. */

static rcv_condition_box whole_space(const rcv_design_space *space) {
  rcv_condition_box box = {{0}, {0}};
  for (size_t i = 0; i < space->axis_count; i++) {
    if (space->axes[i].minimum < space->axes[i].default_value) box.min[i] = -RCV_F2DOT14_ONE;
    if (space->axes[i].maximum > space->axes[i].default_value) box.max[i] = RCV_F2DOT14_ONE;
  }
  return box;
}

/* A set of no conditions is not read as one that always holds, so that names the last axis. */
static void add_conditions(const rcv_source_axes *axes, const rcv_condition_box *box,
                           rcv_buffer *xml) {
  const rcv_condition_box whole = whole_space(axes->space);
  bool has_condition = false;
  rcv_buffer_text(xml, "\t\t\t<conditionset>\n");
  for (size_t i = 0; i < axes->space->axis_count; i++) {
    const bool is_last_chance = !has_condition && i + 1 == axes->space->axis_count;
    if (box->min[i] == whole.min[i] && box->max[i] == whole.max[i] && !is_last_chance) continue;
    has_condition = true;
    rcv_buffer_text(xml, "\t\t\t\t<condition");
    rcv_add_text_attribute(xml, "name", axes->names[i]);
    rcv_add_coordinate_attribute(xml, "minimum", rcv_design_coordinate(axes, i, box->min[i]));
    rcv_add_coordinate_attribute(xml, "maximum", rcv_design_coordinate(axes, i, box->max[i]));
    rcv_buffer_text(xml, "/>\n");
  }
  rcv_buffer_text(xml, "\t\t\t</conditionset>\n");
}

static void add_rule(const rcv_source_axes *axes, const rcv_swap_rule *rule, size_t number,
                     rcv_buffer *xml) {
  rcv_buffer_printf(xml, "\t\t<rule name=\"rule_%zu\">\n", number);
  for (size_t i = 0; i < rule->boxes.count; i++) add_conditions(axes, &rule->boxes.items[i], xml);
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(axes->font)->glyph_count; glyph++)
    if (rule->replacement[glyph] != glyph)
      rcv_buffer_printf(xml, "\t\t\t<sub name=\"%s\" with=\"%s\"/>\n",
                        rcv_font_get_glyph_name(axes->font, glyph),
                        rcv_font_get_glyph_name(axes->font, rule->replacement[glyph]));
  rcv_buffer_text(xml, "\t\t</rule>\n");
}

static bool are_processed_first(const rcv_swap_rules *rules) {
  return rules->feature == RCV_TAG('r', 'v', 'r', 'n');
}

static void add_rules(const rcv_source_axes *axes, const rcv_swap_rules *rules, rcv_buffer *xml) {
  size_t count = 0;
  for (size_t i = 0; i < rules->list.count; i++) {
    if (!rules->list.items[i].replacement) continue;
    if (count == 0)
      rcv_buffer_printf(xml, "\t<rules processing=\"%s\">\n",
                        are_processed_first(rules) ? "first" : "last");
    add_rule(axes, &rules->list.items[i], ++count, xml);
  }
  if (count > 0) rcv_buffer_text(xml, "\t</rules>\n");
}

/* Without this a compiler puts rules that are processed last into 'rclt'. */
static void add_rule_feature(const rcv_swap_rules *rules, rcv_buffer *xml) {
  if (!rules->feature || are_processed_first(rules)) return;
  rcv_buffer_text(xml, "\t<lib>\n\t\t<dict>\n\t\t\t<key>"
                       "com.github.fonttools.varLib.featureVarsFeatureTag</key><string>");
  rcv_buffer_u32(xml, rules->feature);
  rcv_buffer_text(xml, "</string>\n\t\t</dict>\n\t</lib>\n");
}

static void note_lost_variations(const rcv_font *font, const rcv_swap_rules *rules,
                                 rcv_notes *notes) {
  const uint32_t tag = rules->lost_feature;
  if (tag)
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_GSUB,
                   "feature '%c%c%c%c' will not vary as it did: a designspace's rules only add "
                   "single substitutions, to one feature that is always on",
                   (char)(tag >> 24), (char)(tag >> 16), (char)(tag >> 8), (char)tag);
  if (rcv_has_feature_variations(rcv_font_table(font, RCV_TAG_GPOS)))
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_GPOS,
                   "a designspace cannot hold the feature variations of table 'GPOS'");
}

/* Sources and instances. */

/* In design coordinates, since fontmake 2.4 builds an instance that has others at the default. */
static void add_dimension(const char *axis, double value, rcv_buffer *xml) {
  rcv_buffer_text(xml, "\t\t\t\t<dimension");
  rcv_add_text_attribute(xml, "name", axis);
  rcv_add_coordinate_attribute(xml, "xvalue", value);
  rcv_buffer_text(xml, "/>\n");
}

static void add_source(const rcv_source_axes *axes, const rcv_design_source *source,
                       rcv_buffer *xml) {
  rcv_buffer_text(xml, "\t\t<source");
  rcv_add_text_attribute(xml, "filename", source->file_name);
  rcv_add_text_attribute(xml, "name", source->name);
  /* fontmake makes the names of instances from this and the labels. */
  rcv_add_text_attribute(xml, "familyname", rcv_font_get_info(axes->font)->family_name);
  if (source->is_layer) rcv_add_text_attribute(xml, "layer", source->name);
  rcv_buffer_text(xml, ">\n\t\t\t<location>\n");
  for (size_t i = 0; i < axes->space->axis_count; i++)
    add_dimension(axes->names[i], rcv_design_coordinate(axes, i, source->position->coordinates[i]),
                  xml);
  rcv_buffer_text(xml, "\t\t\t</location>\n\t\t</source>\n");
}

/* fontmake builds no instance that lacks a file name. The number keeps those apart. */
static void add_instance_file(const char *family, const char *style, size_t index,
                              rcv_buffer *xml) {
  enum { MAX_PART_LENGTH = 100 };
  const char *const parts[] = {family, style};
  rcv_buffer_text(xml, " filename=\"instances/");
  for (size_t i = 0; i < RCV_COUNT_OF(parts); i++) {
    for (size_t at = 0; parts[i][at] && at < MAX_PART_LENGTH; at++)
      if (rcv_suits_file_name(parts[i][at])) rcv_buffer_u8(xml, (uint8_t)parts[i][at]);
    rcv_buffer_u8(xml, '-');
  }
  rcv_buffer_printf(xml, "%zu.ufo\"", index + 1);
}

static void add_instance(const rcv_source_axes *axes, size_t index, rcv_buffer *xml) {
  const rcv_named_instance *named = &rcv_font_variation(axes->font)->instances[index];
  const char *family = rcv_font_get_info(axes->font)->family_name;
  rcv_buffer_text(xml, "\t\t<instance name=\"");
  rcv_buffer_xml_text(xml, family);
  rcv_buffer_u8(xml, ' ');
  rcv_buffer_xml_text(xml, named->name);
  rcv_buffer_u8(xml, '"');
  add_instance_file(family, named->name, index, xml);
  rcv_add_text_attribute(xml, "familyname", family);
  rcv_add_text_attribute(xml, "stylename", named->name);
  if (*named->postscript_name)
    rcv_add_text_attribute(xml, "postscriptfontname", named->postscript_name);
  rcv_buffer_text(xml, ">\n\t\t\t<location>\n");
  for (size_t i = 0; i < axes->space->axis_count; i++) {
    const double user = rcv_coordinate_value(axes->space->instances[index].coordinates[i]);
    add_dimension(axes->names[i], rcv_map_user_coordinate(axes, i, user), xml);
  }
  rcv_buffer_text(xml, "\t\t\t</location>\n\t\t</instance>\n");
}

static void add_instances(const rcv_source_axes *axes, rcv_buffer *xml) {
  size_t count = 0;
  for (size_t i = 0; i < axes->space->instance_count; i++) {
    if (axes->space->instances[i].is_implied) continue;
    if (count++ == 0) rcv_buffer_text(xml, "\t<instances>\n");
    add_instance(axes, i, xml);
  }
  if (count > 0) rcv_buffer_text(xml, "\t</instances>\n");
}

rcv_status rcv_write_designspace(const rcv_source_axes *axes, const rcv_design_source *sources,
                                 size_t source_count, rcv_buffer *xml, rcv_notes *notes,
                                 rcv_error *error) {
  rcv_buffer_text(xml, RCV_XML_DECLARATION "<designspace format=\"5.0\">\n");
  RCV_TRY(rcv_add_labelled_axes(axes, xml, notes, error));
  const rcv_condition_box space = whole_space(axes->space);
  const rcv_swap_source layout = {.gsub = rcv_font_table(axes->font, RCV_TAG_GSUB),
                                  .gdef = rcv_font_table(axes->font, RCV_TAG_GDEF),
                                  .glyph_count = rcv_font_get_info(axes->font)->glyph_count};
  rcv_swap_rules rules = {0};
  const rcv_status status = rcv_swap_rules_find(&rules, &layout, &space, error);
  if (status == RCV_OK) {
    add_rules(axes, &rules, xml);
    rcv_buffer_text(xml, "\t<sources>\n");
    for (size_t i = 0; i < source_count; i++) add_source(axes, &sources[i], xml);
    rcv_buffer_text(xml, "\t</sources>\n");
    add_instances(axes, xml);
    add_rule_feature(&rules, xml);
    rcv_buffer_text(xml, "</designspace>\n");
    note_lost_variations(axes->font, &rules, notes);
  }
  rcv_swap_rules_free(&rules);
  return status;
}
