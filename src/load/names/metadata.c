#include "load/names/metadata.h"

#include "curve/point.h"
#include "load/names/style_names.h"
#include "load/postscript/type1/type1_header.h"
#include "spec/name_ids.h"
#include "spec/tags.h"

#include FT_TRUETYPE_TABLES_H
#include FT_TYPE1_TABLES_H
#include <hb-ot.h>
#include <string.h>

enum { NORMAL_WEIGHT = 400, BOLD_WEIGHT = 700, NORMAL_WIDTH = 5, LAST_WIDTH = 9, RIGHT_ANGLE = 90 };
enum { FIXED_ONE = 1 << 16 };

/* In ems: the thickness that CFF assumes. PostScript readers reject one of 0. */
static const double usual_underline = 0.05;

/* Where the description comes from, and where it goes. */
typedef struct describer {
  const rcv_face *face;
  hb_font_t *harfbuzz;
  rcv_names *names;
  rcv_font_info *info;
  rcv_font_metadata *metadata;
} describer;

static const char *either(const char *first, const char *second) { return *first ? first : second; }

const char *rcv_weight_name(uint32_t weight_class) {
  static const char *const names[] = {"Thin",     "ExtraLight", "Light",     "Regular", "Medium",
                                      "SemiBold", "Bold",       "ExtraBold", "Black"};
  const uint32_t hundreds = (weight_class + 49) / 100;
  return names[hundreds < 1 ? 0 : hundreds > 9 ? 8 : hundreds - 1];
}

/* Whether `text` holds the lower-case `word`, whatever its own case, spaces and hyphens. */
static bool mentions(const char *text, const char *word) {
  for (; *text; text++) {
    const char *wanted = word;
    for (const char *at = text; *at && *wanted; at++) {
      if (*at == ' ' || *at == '-') continue;
      if ((*at | 0x20) != *wanted) break;
      wanted++;
    }
    if (!*wanted) return true;
  }
  return false;
}

typedef struct named_class {
  const char *word;
  uint16_t value;
} named_class;

/* A word comes before any that it contains. */
static const named_class weights[] = {{"thin", 100},      {"extralight", 200}, {"ultralight", 200},
                                      {"light", 300},     {"medium", 500},     {"semibold", 600},
                                      {"demi", 600},      {"extrabold", 800},  {"ultrabold", 800},
                                      {"bold", 700},      {"heavy", 900},      {"black", 900},
                                      {"", NORMAL_WEIGHT}};
static const named_class widths[] = {
    {"ultracondensed", 1}, {"extracondensed", 2}, {"semicondensed", 4}, {"condensed", 3},
    {"narrow", 3},         {"semiexpanded", 6},   {"extraexpanded", 8}, {"ultraexpanded", 9},
    {"expanded", 7},       {"extended", 7},       {"", NORMAL_WIDTH}};

static uint16_t class_from_name(const named_class *classes, const char *name) {
  while (*classes->word && !mentions(name, classes->word)) classes++;
  return classes->value;
}

/* `text` is as FreeType gives it, and may be NULL. */
static const char *dictionary_text(const describer *font, const char *text) {
  return font->face->kind == RCV_FONT_TYPE1 ? rcv_type1_string(font->names, text)
                                            : rcv_names_from_legacy(font->names, text);
}

static const char *name_or(const describer *font, rcv_name_id id, const char *fallback) {
  const char *text = rcv_names_find(font->names, id);
  return *text ? text : dictionary_text(font, fallback);
}

static void read_main_names(const describer *font) {
  rcv_font_info *info = font->info;
  FT_Face face = font->face->freetype;
  const char *postscript_name = rcv_names_to_postscript(
      font->names,
      name_or(font, RCV_NAME_POSTSCRIPT, FT_IS_SFNT(face) ? NULL : FT_Get_Postscript_Name(face)));
  info->family_name = either(rcv_names_find(font->names, RCV_NAME_TYPOGRAPHIC_FAMILY),
                             name_or(font, RCV_NAME_FAMILY, face->family_name));
  info->family_name = either(info->family_name, either(postscript_name, "Untitled"));
  info->style_name = either(rcv_names_find(font->names, RCV_NAME_TYPOGRAPHIC_STYLE),
                            either(name_or(font, RCV_NAME_STYLE, face->style_name), "Regular"));
  if (!*postscript_name) {
    const char *family =
        either(rcv_names_to_postscript(font->names, info->family_name), "Untitled");
    const char *style = rcv_names_to_postscript(font->names, info->style_name);
    postscript_name =
        rcv_names_to_postscript(font->names, rcv_names_join(font->names, family, "-", style));
  }
  info->postscript_name = postscript_name;
}

static void read_other_names(const describer *font, const PS_FontInfoRec *postscript) {
  rcv_font_metadata *metadata = font->metadata;
  metadata->full_name = name_or(font, RCV_NAME_FULL, postscript->full_name);
  if (!*metadata->full_name)
    metadata->full_name =
        rcv_names_join(font->names, font->info->family_name, " ", font->info->style_name);
  metadata->version = name_or(font, RCV_NAME_VERSION, postscript->version);
  metadata->copyright = name_or(font, RCV_NAME_COPYRIGHT, postscript->notice);
  metadata->trademark = rcv_names_find(font->names, RCV_NAME_TRADEMARK);
  metadata->designer = rcv_names_find(font->names, RCV_NAME_DESIGNER);
  metadata->manufacturer = rcv_names_find(font->names, RCV_NAME_MANUFACTURER);
  metadata->license = rcv_names_find(font->names, RCV_NAME_LICENSE);
  metadata->license_url = rcv_names_find(font->names, RCV_NAME_LICENSE_URL);
  metadata->weight_name = dictionary_text(font, postscript->weight);
}

static void read_style(const describer *font) {
  rcv_font_metadata *metadata = font->metadata;
  FT_Face face = font->face->freetype;
  const TT_OS2 *os2 = FT_Get_Sfnt_Table(face, FT_SFNT_OS2);
  metadata->is_bold = face->style_flags & FT_STYLE_FLAG_BOLD;
  metadata->is_italic = face->style_flags & FT_STYLE_FLAG_ITALIC;
  metadata->is_fixed_pitch = FT_IS_FIXED_WIDTH(face);
  metadata->embedding_flags = FT_Get_FSType_Flags(face);
  metadata->weight_class =
      os2 && os2->usWeightClass
          ? os2->usWeightClass
          : class_from_name(weights, either(metadata->weight_name, font->info->style_name));
  metadata->width_class = os2 && os2->usWidthClass && os2->usWidthClass <= LAST_WIDTH
                              ? os2->usWidthClass
                              : class_from_name(widths, metadata->full_name);
  if (!os2 && metadata->is_bold && metadata->weight_class == NORMAL_WEIGHT)
    metadata->weight_class = BOLD_WEIGHT;
  if (!FT_IS_SFNT(face)) metadata->is_bold |= rcv_style_is_bold(font->info->style_name);
  metadata->weight_name = either(metadata->weight_name, rcv_weight_name(metadata->weight_class));
}

static bool mentions_any(const char *text, const char *const *words, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (mentions(text, words[i])) return true;
  return false;
}

/* A PostScript font has no style name. FreeType takes what its full name adds to the family's, or
 * else its weight, and either may leave out that the font is bold or italic. */
static void complete_style_name(const describer *font) {
  static const char *const slants[] = {"ital", "obli", "slant", "kursiv", "cursiv", "inclin"};
  static const char *const plain[] = {"Regular", "Roman", "Normal"};
  rcv_font_metadata *metadata = font->metadata;
  const char *family = font->info->family_name, *style = font->info->style_name;
  bool is_plain = false;
  for (size_t i = 0; i < RCV_COUNT_OF(plain); i++) is_plain |= strcmp(style, plain[i]) == 0;
  const bool lacks_weight = metadata->is_bold && !mentions(style, "bold") &&
                            class_from_name(weights, style) == NORMAL_WEIGHT &&
                            class_from_name(weights, family) == NORMAL_WEIGHT;
  const bool lacks_slant =
      metadata->is_italic && !mentions_any(style, slants, RCV_COUNT_OF(slants));
  if (!lacks_weight && !lacks_slant) return;
  if (is_plain) style = "";
  if (lacks_weight) style = rcv_names_join(font->names, metadata->weight_name, " ", style);
  font->info->style_name = rcv_names_join(font->names, style, " ", lacks_slant ? "Italic" : "");
}

/* With the variation's change, if any. */
static double metric(const describer *font, hb_ot_metrics_tag_t tag, double fallback) {
  hb_position_t value;
  return hb_ot_metrics_get_position(font->harfbuzz, tag, &value) ? value : fallback;
}

static void read_metrics(const describer *font, const PS_FontInfoRec *postscript) {
  rcv_font_metadata *metadata = font->metadata;
  rcv_font_info *info = font->info;
  FT_Face face = font->face->freetype;
  const TT_Postscript *post =
      rcv_face_table(font->face, RCV_TAG_POST).size ? FT_Get_Sfnt_Table(face, FT_SFNT_POST) : NULL;
  /* FreeType gives a dictionary's angle in 16.16, or in some versions in whole degrees. */
  const FT_Fixed angle = post ? post->italicAngle : postscript->italic_angle;
  metadata->italic_angle =
      !post && labs(angle) <= RIGHT_ANGLE ? (double)angle : (double)angle / FIXED_ONE;
  metadata->underline_thickness =
      metric(font, HB_OT_METRICS_TAG_UNDERLINE_SIZE, face->underline_thickness);
  metadata->underline_top = metric(font, HB_OT_METRICS_TAG_UNDERLINE_OFFSET,
                                   face->underline_position + face->underline_thickness / 2.0);
  if (metadata->underline_thickness <= 0) {
    metadata->underline_thickness = rcv_round(usual_underline * font->face->units_per_em);
    if (metadata->underline_top == 0) metadata->underline_top = -metadata->underline_thickness;
  }
  metadata->cap_height = metric(font, HB_OT_METRICS_TAG_CAP_HEIGHT, 0);
  metadata->x_height = metric(font, HB_OT_METRICS_TAG_X_HEIGHT, 0);
  info->ascender = metric(font, HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER, 0);
  info->descender = metric(font, HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER, 0);
  info->line_gap = metric(font, HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP, 0);
  if (info->ascender != 0 || info->descender != 0) return;
  info->ascender = face->ascender;
  info->descender = face->descender;
  info->line_gap = rcv_max(0, face->height - face->ascender + face->descender);
}

/* FreeType drops the fraction of the italic angle, and does not read /Copyright. */
static void read_type1_header(const describer *font) {
  rcv_font_metadata *metadata = font->metadata;
  double degrees;
  if (rcv_type1_italic_angle(font->face->unpacked, &degrees) &&
      fabs(degrees - metadata->italic_angle) < 1)
    metadata->italic_angle = degrees;
  const char *copyright = rcv_type1_copyright(font->names, font->face->unpacked);
  /* Beside a copyright, the notice is by custom about trademarks. */
  if (!*copyright || strcmp(copyright, metadata->copyright) == 0) return;
  metadata->trademark = metadata->copyright;
  metadata->copyright = copyright;
}

void rcv_describe_face(rcv_description *description, const rcv_face *face, hb_font_t *harfbuzz,
                       rcv_names *names) {
  const describer font = {face, harfbuzz, names, &description->info, &description->metadata};
  PS_FontInfoRec postscript;
  if (FT_Get_PS_Font_Info(face->freetype, &postscript) != 0) postscript = (PS_FontInfoRec){0};
  read_main_names(&font);
  read_other_names(&font, &postscript);
  read_style(&font);
  if (!FT_IS_SFNT(face->freetype)) complete_style_name(&font);
  read_metrics(&font, &postscript);
  if (face->kind == RCV_FONT_TYPE1) read_type1_header(&font);
}
