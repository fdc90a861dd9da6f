/* What a UFO holds of a font's layout, apart from its kerning. */
#include "write/ufo/features.h"

#include <string.h>

void rcv_ufo_add_anchors(const rcv_features *features, uint32_t glyph, rcv_buffer *glif) {
  size_t count;
  const rcv_feature_anchor *anchors = rcv_features_anchors_of(features, glyph, &count);
  for (size_t i = 0; i < count; i++)
    rcv_buffer_printf(glif, "\t<anchor x=\"%d\" y=\"%d\" name=\"%s\"/>\n", anchors[i].x,
                      anchors[i].y, anchors[i].name);
}

static void add_categories(const rcv_font *font, const rcv_features *features, rcv_plist *lib) {
  static const char *const names[] = {NULL, "base", "ligature", "mark", "component"};
  rcv_plist_open(lib, "public.openTypeCategories", RCV_PLIST_DICTIONARY);
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(font)->glyph_count; glyph++)
    if (features->categories[glyph] != RCV_CATEGORY_UNASSIGNED)
      rcv_plist_string(lib, rcv_font_get_glyph_name(font, glyph),
                       names[features->categories[glyph]]);
  rcv_plist_close(lib);
}

static void add_kern_writer_options(const rcv_features *features, rcv_plist *lib) {
  rcv_plist_open(lib, "options", RCV_PLIST_DICTIONARY);
  if (features->only_kerning_feature) {
    rcv_plist_open(lib, "features", RCV_PLIST_ARRAY);
    rcv_plist_string(lib, NULL, features->only_kerning_feature);
    rcv_plist_close(lib);
  }
  if (features->kerning_stops_at_marks) rcv_plist_boolean(lib, "ignoreMarks", false);
  rcv_plist_close(lib);
}

/* The list takes the place of ufo2ft's default one, so it names all of those writers. Where the
 * feature file has a GDEF block the others look for glyph classes only there, so the writer that
 * adds them comes first. */
static void add_feature_writers(const rcv_features *features, rcv_plist *lib) {
  static const char *const writers[] = {"GdefFeatureWriter", "KernFeatureWriter",
                                        "MarkFeatureWriter", "CursFeatureWriter"};
  rcv_plist_open(lib, "com.github.googlei18n.ufo2ft.featureWriters", RCV_PLIST_ARRAY);
  for (size_t i = 0; i < RCV_COUNT_OF(writers); i++) {
    rcv_plist_open(lib, NULL, RCV_PLIST_DICTIONARY);
    rcv_plist_string(lib, "class", writers[i]);
    if (strcmp(writers[i], "KernFeatureWriter") == 0) add_kern_writer_options(features, lib);
    rcv_plist_close(lib);
  }
  rcv_plist_close(lib);
}

void rcv_ufo_add_feature_keys(const rcv_font *font, const rcv_features *features, rcv_plist *lib) {
  if (features->categories) add_categories(font, features, lib);
  if (features->only_kerning_feature || features->kerning_stops_at_marks ||
      features->has_gdef_block)
    add_feature_writers(features, lib);
}

void rcv_ufo_add_feature_file(rcv_features *features, rcv_output *output) {
  if (features->text.size > 0)
    rcv_output_add_part(output, RCV_PART_MEMBER, "features.fea", &features->text);
}
