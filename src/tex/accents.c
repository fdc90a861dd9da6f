#include "tex/accents.h"

enum { CEDILLA = 0xB8, DOTLESS_I = 0x131, CARON = 0x2C7, OGONEK = 0x2DB, APOSTROPHE = 0x2019 };

static const struct {
  uint16_t spacing, combining;
} accents[] = {{'`', 0x300},   {0xB4, 0x301},    {0x2C6, 0x302}, {0x2DC, 0x303}, {0xAF, 0x304},
               {0x2D8, 0x306}, {0x2D9, 0x307},   {0xA8, 0x308},  {0x2DA, 0x30A}, {0x2DD, 0x30B},
               {CARON, 0x30C}, {CEDILLA, 0x327}, {OGONEK, 0x328}};

/* In ems, and chosen by eye on Charter and Nimbus: the most that a round letter overshoots, and
 * the gap between a stem and its apostrophe. */
static const double overshoot = 0.03, apostrophe_gap = 0.02;

/* As shares of the letter's width, also by eye: where the stem of L stands, where it has ended,
 * and where the bowl of e meets its ogonek. */
static const double stem_of_l = 0.3, beside_stem_of_l = 0.5, tail_of_e = 0.85;

uint32_t rcv_combining_accent(uint32_t spacing) {
  for (size_t i = 0; i < RCV_COUNT_OF(accents); i++)
    if (accents[i].spacing == spacing) return accents[i].combining;
  return 0;
}

bool rcv_split_accented(uint32_t character, rcv_tex_variant variant, rcv_accented_letter *parts) {
  hb_codepoint_t letter, mark;
  if (!hb_unicode_decompose(hb_unicode_funcs_get_default(), character, &letter, &mark))
    return false;
  *parts = (rcv_accented_letter){letter == 'i' ? DOTLESS_I : letter, 0};
  for (size_t i = 0; i < RCV_COUNT_OF(accents); i++)
    if (accents[i].combining == mark) parts->accent = accents[i].spacing;
  const bool has_ascender = (letter == 'd' || letter == 't') && !(variant & RCV_TEX_SMALL_CAPS);
  if (parts->accent == CARON && (has_ascender || letter == 'L' || letter == 'l'))
    parts->accent = APOSTROPHE;
  return parts->accent != 0;
}

static double across(rcv_box box, double share) {
  return box.min.x + share * (box.max.x - box.min.x);
}

/* Whether the letter has the form of a capital L, as a small capital has too. */
static bool is_capital_l(rcv_accented_letter parts, rcv_box letter) {
  return parts.letter == 'L' ||
         (parts.letter == 'l' && 2 * (letter.max.x - letter.min.x) > letter.max.y);
}

/* Accents are drawn for lower-case letters without ascenders. */
static double find_raise(const rcv_tex_source *source, uint32_t letter, rcv_box ink) {
  if (letter <= 'Z') return source->cap_height - source->x_height;
  const double excess = ink.max.y - source->x_height;
  return excess > overshoot * source->em ? excess : 0;
}

static rcv_point find_upright_shift(const rcv_tex_source *source, rcv_accented_letter parts,
                                    rcv_box letter, rcv_box accent) {
  const bool is_l = is_capital_l(parts, letter);
  switch (parts.accent) {
  case CEDILLA: return (rcv_point){across(letter, 0.5) - across(accent, 0.5), 0};
  case OGONEK:
    return (rcv_point){across(letter, parts.letter == 'e' ? tail_of_e : 1) - accent.max.x, 0};
  case APOSTROPHE: {
    const double edge =
        is_l || parts.letter == 't' ? across(letter, beside_stem_of_l) : letter.max.x;
    const double top =
        parts.letter == 't' ? source->cap_height + source->x_height / 4 : letter.max.y;
    return (rcv_point){edge + apostrophe_gap * source->em - accent.min.x, top - accent.max.y};
  }
  default:
    return (rcv_point){across(letter, is_l ? stem_of_l : 0.5) - across(accent, 0.5),
                       find_raise(source, parts.letter, letter)};
  }
}

void rcv_place_accent(rcv_tex_source *source, rcv_accented_letter parts, rcv_sketch *letter,
                      const rcv_sketch *accent) {
  const rcv_box letter_ink = rcv_sketch_upright_bounds(source, letter);
  const rcv_box accent_ink = rcv_sketch_upright_bounds(source, accent);
  const rcv_point shift = find_upright_shift(source, parts, letter_ink, accent_ink);
  rcv_sketch_overlay(source, letter, accent,
                     (rcv_point){shift.x + source->slant * shift.y, shift.y});
  if (parts.accent != APOSTROPHE) return;
  letter->right = 0;
  if (!source->is_monospaced)
    letter->advance += rcv_max(0, accent_ink.max.x + shift.x - letter_ink.max.x);
}
