#include "tex/supplies.h"

#include "tex/accents.h"

typedef enum method {
  SAME,     /* `first` has the same shape */
  PAIR,     /* `first`, then `second` */
  TURNED,   /* `first`, upside down in its own box */
  HANGING,  /* `first`, upside down and hanging from the x-height */
  MIRRORED, /* `first`, from right to left */
  LOWERED,  /* `first`, centred on the baseline */
  CENTRED,  /* `first`, centred on half the capitals' height */
  DASH,     /* `first`, stretched to `second` twelfths of its width */
  DOTLESS,  /* `first` without its dot */
  TIE,      /* a breve upside down, which starts `second` half letters to the right */
  STRUT,    /* no ink and no width, with the height of `first` */
  OPEN_BOX
} method;

/* Rows for one character are tried in their order. None may lead back to its own character. */
static const struct recipe {
  uint32_t character;
  method method;
  uint32_t first, second;
} recipes[] = {{0xA1, HANGING, '!', 0},
               {0xAB, PAIR, 0x2039, 0x2039},
               {0xBB, PAIR, 0x203A, 0x203A},
               {0xBF, HANGING, '?', 0},
               {0xDF, PAIR, 's', 's'},
               {0x131, DOTLESS, 'i', 0},
               {0x132, PAIR, 'I', 'J'},
               {0x133, PAIR, 'i', 'j'},
               {0x162, SAME, 0x21A, 0},
               {0x163, SAME, 0x21B, 0},
               {0x237, DOTLESS, 'j', 0},
               {0x2F7, LOWERED, 0x2DC, 0},
               {0x2013, DASH, 0x2014, 6},
               {0x2016, PAIR, '|', '|'},
               {0x2018, SAME, '\'', 0},
               {0x2019, SAME, '\'', 0},
               {0x201A, SAME, ',', 0},
               {0x201C, PAIR, 0x2018, 0x2018},
               {0x201D, PAIR, 0x2019, 0x2019},
               {0x201E, PAIR, 0x201A, 0x201A},
               {0x2103, PAIR, 0xB0, 'C'},
               {0x2127, TURNED, 0x2126, 0},
               {0x2212, SAME, 0x2013, 0},
               {0x2217, CENTRED, '*', 0},
               {0x2423, OPEN_BOX, 0, 0},
               {0x27E8, SAME, 0x2329, 0},
               {0x27E9, SAME, 0x232A, 0},
               {0x2E18, HANGING, 0x203D, 0},
               {0x2E40, SAME, 0x2E17, 0},
               {0xFB00, PAIR, 'f', 'f'},
               {0xFB01, PAIR, 'f', 'i'},
               {0xFB02, PAIR, 'f', 'l'},
               {0xFB03, PAIR, 'f', 0xFB01},
               {0xFB04, PAIR, 'f', 0xFB02},
               {0x1F12F, MIRRORED, 0xA9, 0},
               {RCV_TEX_COMPOUND_WORD_MARK, STRUT, 'x', 0},
               {RCV_TEX_CAPITAL_WORD_MARK, STRUT, 'H', 0},
               {RCV_TEX_ASCENDER_WORD_MARK, STRUT, 'd', 0},
               {RCV_TEX_L_STROKE, STRUT, 'x', 0},
               {RCV_TEX_DOUBLE_S, PAIR, 'S', 'S'},
               {RCV_TEX_STRAIGHT_BASE_QUOTE, LOWERED, '\'', 0},
               {RCV_TEX_STRAIGHT_BASE_QUOTES, LOWERED, '"', 0},
               {RCV_TEX_TWO_THIRDS_DASH, DASH, 0x2014, 8},
               {RCV_TEX_THREE_QUARTERS_DASH, DASH, 0x2014, 9},
               {RCV_TEX_TIE, TIE, 0x2D8, 1},
               {RCV_TEX_CENTRED_TIE, TIE, 0x2D8, 0},
               {RCV_TEX_DOUBLE_GRAVE, MIRRORED, 0x2DD, 0}};

/* In ems, and close to those of Latin Modern: a letter's width, and the line of the open box. */
static const double letter_width = 0.5, rule_thickness = 0.04;

/* Among the characters of these encodings. The micro sign and the florin only look like letters. */
bool rcv_tex_is_lower_case(uint32_t character) {
  return character != 0xB5 && character != 0x192 &&
         hb_unicode_general_category(hb_unicode_funcs_get_default(), character) ==
             HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER;
}

static double cell_width(const rcv_tex_source *source) {
  return source->is_monospaced ? source->space : letter_width * source->em;
}

static void draw_open_box(rcv_tex_source *source, rcv_sketch *sketch) {
  rcv_sketch_clear(sketch);
  sketch->advance = cell_width(source);
  const double line = rule_thickness * source->em, left = line, right = sketch->advance - line;
  const double bottom = -3 * line, top = 2 * line;
  rcv_sketch_add_rule(source, sketch, (rcv_box){{left, bottom}, {left + line, top}});
  rcv_sketch_add_rule(source, sketch, (rcv_box){{left, bottom}, {right, bottom + line}});
  rcv_sketch_add_rule(source, sketch, (rcv_box){{right - line, bottom}, {right, top}});
}

static bool add_second(rcv_tex_source *source, uint32_t character, rcv_tex_variant variant,
                       rcv_sketch *sketch) {
  rcv_sketch second = {0};
  const bool is_drawn = rcv_tex_draw(source, character, variant, &second);
  if (is_drawn) rcv_sketch_follow(source, sketch, &second);
  rcv_outline_free(&second.outline);
  return is_drawn;
}

/* The box that a recipe moves the upright ink of its first character to. */
static rcv_box find_place(const rcv_tex_source *source, const struct recipe *recipe, rcv_box ink) {
  const double height = ink.max.y - ink.min.y, width = cell_width(source);
  const double middle = recipe->method == CENTRED ? source->cap_height / 2 : 0;
  const double share = recipe->second / 12.0, start = recipe->second * width / 2;
  const double lift = rule_thickness * source->em; /* the ends of a tie stand over its letters */
  switch (recipe->method) {
  case TURNED: return (rcv_box){ink.max, ink.min};
  case HANGING:
    return (rcv_box){{ink.max.x, source->x_height}, {ink.min.x, source->x_height - height}};
  case MIRRORED: return (rcv_box){{ink.max.x, ink.min.y}, {ink.min.x, ink.max.y}};
  case DASH: return (rcv_box){{ink.min.x * share, ink.min.y}, {ink.max.x * share, ink.max.y}};
  case TIE: return (rcv_box){{start, ink.max.y + lift}, {start + width, ink.min.y + lift}};
  default: return (rcv_box){{ink.min.x, middle - height / 2}, {ink.max.x, middle + height / 2}};
  }
}

static bool follow_recipe(rcv_tex_source *source, const struct recipe *recipe,
                          rcv_tex_variant variant, rcv_sketch *sketch) {
  if (recipe->method == OPEN_BOX) {
    draw_open_box(source, sketch);
    return true;
  }
  const bool has_first = rcv_tex_draw(source, recipe->first, variant, sketch);
  if (!has_first && recipe->method != STRUT) return false;
  const rcv_box ink = rcv_sketch_upright_bounds(source, sketch);
  switch (recipe->method) {
  case SAME: return true;
  case PAIR: return add_second(source, recipe->second, variant, sketch);
  case DOTLESS:
    return variant & RCV_TEX_SMALL_CAPS ||
           rcv_sketch_remove_above(source, sketch, source->x_height);
  case STRUT:
    rcv_sketch_clear(sketch);
    sketch->strut = recipe->first == 'x' ? source->x_height : ink.max.y;
    return true;
  case DASH: sketch->advance *= recipe->second / 12.0; break;
  case TIE: sketch->advance = cell_width(source); break;
  default: break;
  }
  rcv_sketch_fit(source, sketch, find_place(source, recipe, ink));
  return true;
}

/* TeX centres an accent by its advance, which a combining one does not have. */
static bool draw_from_combining(rcv_tex_source *source, uint32_t character, rcv_sketch *sketch) {
  const uint32_t combining = rcv_combining_accent(character);
  if (!combining || !rcv_sketch_load(source, rcv_tex_own_glyph(source, combining), sketch))
    return false;
  const rcv_box ink = rcv_sketch_upright_bounds(source, sketch);
  sketch->advance = cell_width(source);
  const double shift =
      (sketch->advance - ink.min.x - ink.max.x - source->slant * source->x_height) / 2;
  rcv_sketch_transform(source, sketch, (rcv_transform){1, 0, 0, 1, {shift, 0}});
  return true;
}

static bool draw_accented(rcv_tex_source *source, uint32_t character, rcv_tex_variant variant,
                          rcv_sketch *sketch) {
  rcv_accented_letter parts;
  rcv_sketch accent = {0};
  const bool is_drawn = rcv_split_accented(character, variant, &parts) &&
                        rcv_tex_draw(source, parts.letter, variant, sketch) &&
                        rcv_tex_draw(source, parts.accent, 0, &accent);
  if (is_drawn) rcv_place_accent(source, parts, sketch, &accent);
  rcv_outline_free(&accent.outline);
  return is_drawn;
}

/* For a lower-case letter that is no other letter with an accent. */
static uint32_t capital_of(uint32_t letter) { return letter <= 0xFF ? letter - 0x20 : letter - 1; }

static bool draw_reduced_capital(rcv_tex_source *source, uint32_t letter, rcv_sketch *sketch) {
  if (!rcv_sketch_load(source, rcv_tex_variant_glyph(source, 'h', RCV_TEX_SMALL_CAPS), sketch))
    return false;
  const double scale = rcv_outline_bounds(&sketch->outline).max.y / source->cap_height;
  if (!rcv_sketch_load(source, rcv_tex_own_glyph(source, capital_of(letter)), sketch)) return false;
  rcv_sketch_transform(source, sketch, (rcv_transform){.xx = scale, .yy = scale});
  if (!source->is_monospaced) sketch->advance *= scale;
  return true;
}

static bool supply(rcv_tex_source *source, uint32_t character, rcv_tex_variant variant,
                   rcv_sketch *sketch) {
  for (size_t i = 0; i < RCV_COUNT_OF(recipes); i++)
    if (recipes[i].character == character && follow_recipe(source, &recipes[i], variant, sketch))
      return true;
  if (draw_from_combining(source, character, sketch) ||
      draw_accented(source, character, variant, sketch))
    return true;
  return variant & RCV_TEX_SMALL_CAPS && rcv_tex_is_lower_case(character) &&
         draw_reduced_capital(source, character, sketch);
}

/* The character that one of TS1's is the old-style form of, or 0. */
static uint32_t plain_form(uint32_t character) {
  if (character >= RCV_TEX_OLDSTYLE_ZERO) return '0' + character - RCV_TEX_OLDSTYLE_ZERO;
  return character == RCV_TEX_OLDSTYLE_DOLLAR ? '$' : character == RCV_TEX_OLDSTYLE_CENT ? 0xA2 : 0;
}

/* LaTeX's \oldstylenums has no other font to turn to, so the plain form is the last resort. In a
 * font that has a feature for lining figures, that is the old-style one. */
static bool draw_oldstyle(rcv_tex_source *source, uint32_t character, rcv_sketch *sketch) {
  const uint32_t plain = plain_form(character);
  if (rcv_sketch_load(source, rcv_tex_variant_glyph(source, plain, RCV_TEX_OLDSTYLE), sketch) ||
      rcv_sketch_load(source, rcv_tex_own_glyph(source, character), sketch))
    return true;
  const bool is_drawn = rcv_sketch_load(source, rcv_tex_own_glyph(source, plain), sketch);
  sketch->is_supplied = !(source->features & RCV_TEX_LINING);
  return is_drawn;
}

/* These names lead to other things: a joiner that may have ink, a capital sharp s, and a stroke
 * that kerning places. */
static bool is_always_made(uint32_t character) {
  return character == RCV_TEX_COMPOUND_WORD_MARK || character == RCV_TEX_DOUBLE_S ||
         character == RCV_TEX_L_STROKE;
}

bool rcv_tex_draw(rcv_tex_source *source, uint32_t character, rcv_tex_variant variant,
                  rcv_sketch *sketch) {
  if (plain_form(character)) return draw_oldstyle(source, character, sketch);
  /* TeX raises an accent itself, so it needs the one for the x-height in every variant. */
  if (rcv_combining_accent(character)) variant = 0;
  if (rcv_sketch_load(source, rcv_tex_variant_glyph(source, character, variant), sketch))
    return true;
  const bool needs_small_cap = variant & RCV_TEX_SMALL_CAPS && rcv_tex_is_lower_case(character);
  if (!needs_small_cap && !is_always_made(character) &&
      rcv_sketch_load(source, rcv_tex_own_glyph(source, character), sketch))
    return true;
  const bool is_drawn = supply(source, character, needs_small_cap ? RCV_TEX_SMALL_CAPS : 0, sketch);
  sketch->is_supplied = true;
  return is_drawn;
}
