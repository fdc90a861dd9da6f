/* recurve info: what a font is and holds. */
#include <recurve/color.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/support/arguments.h"
#include "cli/support/characters.h"
#include "cli/support/files.h"
#include "cli/support/json.h"
#include "cli/support/messages.h"

enum { LABEL_WIDTH = 16, LINE_WIDTH = 100 };

typedef struct name {
  const char *id, *title;
} name;

static const name kinds[] = {[RCV_FONT_TRUETYPE] = {"truetype", "TrueType outlines (quadratic)"},
                             [RCV_FONT_CFF] = {"cff", "CFF outlines (cubic)"},
                             [RCV_FONT_TYPE1] = {"type1", "Type 1 outlines (cubic)"},
                             [RCV_FONT_BITMAP] = {"none", "colour bitmaps and no outlines"}};
static const name containers[] = {[RCV_CONTAINER_SFNT] = {"sfnt", "OpenType"},
                                  [RCV_CONTAINER_COLLECTION] = {"collection", "Collection"},
                                  [RCV_CONTAINER_WOFF] = {"woff", "WOFF"},
                                  [RCV_CONTAINER_WOFF2] = {"woff2", "WOFF2"},
                                  [RCV_CONTAINER_CFF] = {"cff", "Bare CFF"},
                                  [RCV_CONTAINER_PFB] = {"pfb", "PFB"},
                                  [RCV_CONTAINER_PFA] = {"pfa", "PFA"}};
static const name tag_lists[] = {[RCV_TAGS_OF_TABLES] = {"tables", "Tables"},
                                 [RCV_TAGS_OF_SCRIPTS] = {"scripts", "Scripts"},
                                 [RCV_TAGS_OF_FEATURES] = {"features", "Features"}};
static const name color_formats[] = {[RCV_COLOR_COLR_V0] = {"colr_v0", "COLRv0"},
                                     [RCV_COLOR_COLR_V1] = {"colr_v1", "COLRv1"},
                                     [RCV_COLOR_CBDT] = {"cbdt", "CBDT"},
                                     [RCV_COLOR_SBIX] = {"sbix", "sbix"},
                                     [RCV_COLOR_SVG] = {"svg", "SVG"}};
enum { COLOR_FORMAT_COUNT = sizeof color_formats / sizeof color_formats[0] };
enum { TAG_LIST_COUNT = sizeof tag_lists / sizeof tag_lists[0] };

typedef struct subject {
  const char *path;
  rcv_font_options options;
  rcv_font *font;
  const rcv_font_info *info;
  unsigned long long contours, segments[4]; /* the segments by degree */
} subject;

static cli_exit count_segments(subject *about) {
  if (about->info->kind == RCV_FONT_BITMAP) return CLI_DONE;
  rcv_outline *outline = rcv_outline_create();
  if (!outline) return cli_fail(about->path, "out of memory");
  rcv_error error;
  rcv_status status = RCV_OK;
  for (uint32_t glyph = 0; glyph < about->info->glyph_count && status == RCV_OK; glyph++) {
    status = rcv_font_load_glyph(about->font, glyph, outline, NULL, &error);
    for (size_t i = 0, count; i < rcv_outline_contour_count(outline); i++, about->contours++) {
      const rcv_segment *segments = rcv_outline_get_contour(outline, i, &count);
      while (count-- > 0) about->segments[segments[count].degree]++;
    }
  }
  rcv_outline_destroy(outline);
  return status == RCV_OK ? CLI_DONE : cli_fail(about->path, "%s", error.message);
}

/* NULL if the face does not open, or if the file is a pipe and cannot be read again. */
static rcv_font *open_other_face(const subject *about, uint32_t index) {
  struct stat facts;
  if (strcmp(about->path, "-") == 0 || stat(about->path, &facts) != 0 || !S_ISREG(facts.st_mode))
    return NULL;
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.face_index = index;
  options.allow_bitmaps = true;
  rcv_font *font;
  return rcv_font_open(about->path, &options, &font, NULL) == RCV_OK ? font : NULL;
}

static void json_design_space(cli_json *json, const subject *about) {
  cli_json_begin_array(json, "axes");
  for (uint32_t i = 0; i < about->info->axis_count; i++) {
    const rcv_font_axis *axis = rcv_font_get_axis(about->font, i);
    cli_json_begin_object(json, NULL);
    cli_json_text(json, "tag", axis->tag);
    cli_json_text(json, "name", axis->name);
    cli_json_number(json, "minimum", axis->minimum);
    cli_json_number(json, "default", axis->default_value);
    cli_json_number(json, "maximum", axis->maximum);
    cli_json_number(json, "value", axis->value);
    cli_json_end_object(json);
  }
  cli_json_end_array(json);
  cli_json_begin_array(json, "instances");
  for (uint32_t i = 0; i < about->info->instance_count; i++)
    cli_json_text(json, NULL, rcv_font_get_instance_name(about->font, i));
  cli_json_end_array(json);
}

static void json_color(cli_json *json, const rcv_font *font) {
  cli_json_begin_object(json, "color_glyphs");
  for (size_t i = 0; i < COLOR_FORMAT_COUNT; i++)
    cli_json_count(json, color_formats[i].id,
                   rcv_font_count_color_glyphs(font, (rcv_color_format)i));
  cli_json_end_object(json);
  cli_json_count(json, "palettes", rcv_font_count_palettes(font));
}

static void json_lists(cli_json *json, const subject *about) {
  cli_json_begin_array(json, "faces");
  for (uint32_t i = 0; i < about->info->face_count; i++) {
    const bool is_own = i == about->options.face_index;
    rcv_font *other = is_own ? NULL : open_other_face(about, i);
    const rcv_font *face = is_own ? about->font : other;
    cli_json_text(json, NULL, face ? rcv_font_get_info(face)->postscript_name : NULL);
    rcv_font_destroy(other);
  }
  cli_json_end_array(json);
  for (size_t list = 0; list < TAG_LIST_COUNT; list++) {
    cli_json_begin_array(json, tag_lists[list].id);
    const char *tag;
    for (uint32_t i = 0; (tag = rcv_font_get_tag(about->font, (rcv_font_tags)list, i)); i++)
      cli_json_text(json, NULL, tag);
    cli_json_end_array(json);
  }
}

static void print_json(const subject *about) {
  const rcv_font_info *info = about->info;
  cli_json json = {0};
  cli_json_begin_object(&json, NULL);
  cli_json_text(&json, "file", about->path);
  cli_json_text(&json, "container", containers[info->container].id);
  cli_json_text(&json, "outlines", kinds[info->kind].id);
  cli_json_count(&json, "face_index", about->options.face_index);
  cli_json_text(&json, "family", info->family_name);
  cli_json_text(&json, "style", info->style_name);
  cli_json_text(&json, "postscript_name", info->postscript_name);
  cli_json_text(&json, "version", info->version);
  cli_json_text(&json, "copyright", info->copyright);
  cli_json_text(&json, "license", info->license);
  cli_json_count(&json, "fs_type", info->embedding_flags);
  cli_json_count(&json, "weight_class", info->weight_class);
  cli_json_count(&json, "width_class", info->width_class);
  cli_json_number(&json, "italic_angle", info->italic_angle);
  cli_json_count(&json, "units_per_em", info->units_per_em);
  cli_json_number(&json, "ascender", info->ascender);
  cli_json_number(&json, "descender", info->descender);
  cli_json_number(&json, "line_gap", info->line_gap);
  cli_json_count(&json, "glyphs", info->glyph_count);
  cli_json_count(&json, "characters", info->character_count);
  cli_json_bool(&json, "symbol", info->is_symbol);
  cli_json_count(&json, "contours", about->contours);
  cli_json_count(&json, "lines", about->segments[1]);
  cli_json_count(&json, "quadratics", about->segments[2]);
  cli_json_count(&json, "cubics", about->segments[3]);
  json_color(&json, about->font);
  json_design_space(&json, about);
  json_lists(&json, about);
  cli_json_end_object(&json);
}

static void print_label(const char *label) { printf("%-*s", LABEL_WIDTH, label); }

/* A font's text must not drive the terminal, so a run of blanks and controls becomes one space. */
static void print_clean(const char *text) {
  for (bool owes_space = false; *text;) {
    const cli_character next = cli_next_character(text);
    const bool is_blank = !next.is_printable || next.code == ' ';
    if (!is_blank) printf("%s%.*s", owes_space ? " " : "", (int)next.length, text);
    owes_space = is_blank;
    text += next.length;
  }
}

static void print_row(const char *label, const char *text) {
  if (!*text) return;
  print_label(label);
  print_clean(text);
  putchar('\n');
}

/* Adds to a list that wraps under its label. `*column` starts at 0. */
static void print_item(const char *label, const char *separator, const char *text, size_t *column) {
  const size_t width = strlen(separator) + 1 + strlen(text);
  if (*column > 0) printf("%s%c", separator, *column + width < LINE_WIDTH ? ' ' : '\n');
  if (*column == 0 || *column + width >= LINE_WIDTH) {
    print_label(*column == 0 ? label : "");
    *column = LABEL_WIDTH;
  }
  print_clean(text);
  *column += width;
}

static void print_count(uint32_t count, const char *kind, const char *noun, size_t *column) {
  char text[64];
  (void)snprintf(text, sizeof text, "%u %s%s%s", count, kind, noun, count == 1 ? "" : "s");
  if (count > 0) print_item("Colour", ",", text, column);
}

static void print_color(const rcv_font *font) {
  size_t column = 0;
  for (size_t i = 0; i < COLOR_FORMAT_COUNT; i++)
    print_count(rcv_font_count_color_glyphs(font, (rcv_color_format)i), color_formats[i].title,
                " glyph", &column);
  print_count(rcv_font_count_palettes(font), "", "palette", &column);
  if (column > 0) putchar('\n');
}

static void print_design_space(const subject *about) {
  for (uint32_t i = 0; i < about->info->axis_count; i++) {
    const rcv_font_axis *axis = rcv_font_get_axis(about->font, i);
    print_label(i == 0 ? "Axes" : "");
    print_clean(axis->tag);
    printf("=%g (", axis->value);
    print_clean(axis->name);
    printf(": %g to %g, default %g)\n", axis->minimum, axis->maximum, axis->default_value);
  }
  size_t column = 0;
  for (uint32_t i = 0; i < about->info->instance_count; i++)
    print_item("Instances", ",", rcv_font_get_instance_name(about->font, i), &column);
  if (column > 0) putchar('\n');
}

static void print_lists(const subject *about) {
  for (uint32_t i = 0; about->info->face_count > 1 && i < about->info->face_count; i++) {
    rcv_font *face = open_other_face(about, i);
    print_label(i == 0 ? "Faces" : "");
    printf("%u ", i);
    print_clean(face ? rcv_font_get_info(face)->postscript_name : "-");
    puts(i == about->options.face_index ? " (this one)" : "");
    rcv_font_destroy(face);
  }
  for (size_t list = 0; list < TAG_LIST_COUNT; list++) {
    size_t column = 0;
    const char *tag;
    for (uint32_t i = 0; (tag = rcv_font_get_tag(about->font, (rcv_font_tags)list, i)); i++)
      print_item(tag_lists[list].title, "", tag, &column);
    if (column > 0) putchar('\n');
  }
}

static void print_text(const subject *about) {
  const rcv_font_info *info = about->info;
  print_row("Family", info->family_name);
  print_row("Style", info->style_name);
  print_row("PostScript name", info->postscript_name);
  print_row("Version", info->version);
  print_label("Format");
  printf("%s with %s\n", containers[info->container].title, kinds[info->kind].title);
  print_label("Glyphs");
  printf("%u, for %u %scharacters\n", info->glyph_count, info->character_count,
         info->is_symbol ? "symbol " : "");
  print_label("Outlines");
  printf("%llu contours: %llu lines, %llu quadratics, %llu cubics\n", about->contours,
         about->segments[1], about->segments[2], about->segments[3]);
  print_color(about->font);
  print_label("Metrics");
  printf("em %u, ascender %g, descender %g, line gap %g\n", info->units_per_em, info->ascender,
         info->descender, info->line_gap);
  print_label("Design");
  printf("weight %u, width %u, italic angle %g\n", info->weight_class, info->width_class,
         info->italic_angle);
  print_design_space(about);
  print_lists(about);
  print_row("Embedding", *info->embedding_limit ? info->embedding_limit : "not restricted");
  print_row("Copyright", info->copyright);
}

static cli_exit open_subject(subject *about) {
  about->font = cli_open_font(about->path, &about->options);
  if (!about->font) return CLI_FAILED;
  about->info = rcv_font_get_info(about->font);
  return count_segments(about);
}

cli_exit cli_info(int argc, char **argv) {
  subject about = {0};
  bool as_json = false;
  rcv_font_options_init(&about.options, sizeof about.options);
  about.options.allow_bitmaps = true;
  const cli_option options[] = {
      {"json", 0, NULL, &cli_switch_on, &as_json, "print a line of JSON for each font"},
      CLI_FONT_OPTIONS(about.options),
      {0}};
  const cli_syntax syntax = {"FONT... [OPTION...]", "Says what a font is and holds.", options, 1,
                             SIZE_MAX};
  cli_operands operands;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &operands, &status)) return status;
  status = CLI_DONE;
  size_t printed = 0;
  for (size_t i = 0; i < operands.count; i++) {
    subject own = about;
    own.path = operands.items[i];
    if (open_subject(&own) != CLI_DONE) {
      status = CLI_FAILED;
    } else if (as_json) {
      print_json(&own);
    } else {
      if (printed++ > 0) putchar('\n');
      if (operands.count > 1) print_row("File", own.path);
      print_text(&own);
    }
    rcv_font_destroy(own.font);
  }
  return status;
}
