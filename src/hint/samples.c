/* Scripts are ranked by how many of their letters the font has. Those whose accents, dots or
 * ascenders would blur a survey have their letters listed; any other is sampled from its start in
 * Unicode, where the basic alphabet is. A font with no letters is sampled by glyph. The counts
 * below are judgements, with no derivation. */
#include "hint/samples.h"

#include <uchar.h>

enum {
  TOPS = RCV_SAMPLE_TOPS,
  BOTTOMS = RCV_SAMPLE_BOTTOMS,
  STEMS = RCV_SAMPLE_STEMS,
  MAX_PROBES = 1024,    /* of the character map, to rank the scripts */
  MAX_SCRIPTS = 64,     /* that are ranked */
  MEASURED_SCRIPTS = 8, /* more would find no free zone */
  MIN_LETTERS = 8,      /* fewer are strays, such as a lone pi */
  FURTHEST_LETTER = 512 /* characters to look through for one script's basic letters */
};

/* The maximum stem width, in ems. It is a judgement, meant to cover the blackest text faces. */
static const double MAX_STEM_IN_EMS = 0.33;

typedef struct listed_sample {
  hb_script_t script;
  unsigned uses;
  const char32_t *letters;
} listed_sample;

/* Each row mixes letters that end flat with a similar number that overshoot. */
static const listed_sample LISTED[] = {
    {HB_SCRIPT_LATIN, TOPS | BOTTOMS | STEMS, U"xzvwnmuroecs"},
    {HB_SCRIPT_LATIN, TOPS | BOTTOMS | STEMS, U"HEFTLZDOCGS"},
    {HB_SCRIPT_LATIN, TOPS, U"bdhklf"},
    {HB_SCRIPT_LATIN, BOTTOMS, U"pqgjy"},
    {HB_SCRIPT_LATIN, TOPS | BOTTOMS, U"1457203689"},
    {HB_SCRIPT_GREEK, TOPS | BOTTOMS | STEMS, U"ικπτυνοασεω"},
    {HB_SCRIPT_GREEK, TOPS | BOTTOMS, U"ΓΕΖΗΠΤΘΟ"},
    {HB_SCRIPT_GREEK, TOPS, U"βδζθλξ"},
    {HB_SCRIPT_GREEK, BOTTOMS, U"βγημρφχψ"},
    {HB_SCRIPT_CYRILLIC, TOPS | BOTTOMS | STEMS, U"гинптшеосэ"},
    {HB_SCRIPT_CYRILLIC, TOPS | BOTTOMS, U"ГЕНПТШЗОСЭ"},
    {HB_SCRIPT_CYRILLIC, BOTTOMS, U"руф"},
    {HB_SCRIPT_HEBREW, TOPS | BOTTOMS | STEMS, U"בדהחכםרתסטעפצש"},
    {HB_SCRIPT_HEBREW, BOTTOMS, U"ךןףץק"},
    {HB_SCRIPT_ARABIC, BOTTOMS | STEMS, U"ـادتثطفكه"},
    {HB_SCRIPT_ARABIC, TOPS, U"الكطظ"},
};

typedef struct script_share {
  hb_script_t script;
  size_t probes;
  size_t first_mapping; /* the earliest that was probed */
} script_share;

typedef struct survey {
  const rcv_font *font;
  const rcv_mapping *mappings;
  size_t mapping_count, stride;
  hb_unicode_funcs_t *unicode;
  rcv_script_choice choice;
  size_t script_count;
  script_share scripts[MAX_SCRIPTS];
} survey;

typedef enum letter_case { NOT_A_LETTER, SMALL_OR_CASELESS, CAPITAL } letter_case;

static letter_case case_of(const survey *s, uint32_t code_point) {
  switch (hb_unicode_general_category(s->unicode, code_point)) {
  case HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER: return CAPITAL;
  case HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER:
  case HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER: return SMALL_OR_CASELESS;
  default: return NOT_A_LETTER;
  }
}

/* These scripts fill a square and share no heights, so zones would only distort their strokes. */
bool rcv_script_is_ideographic(hb_script_t script) {
  return script == HB_SCRIPT_HAN || script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA ||
         script == HB_SCRIPT_HANGUL || script == HB_SCRIPT_BOPOMOFO || script == HB_SCRIPT_TANGUT;
}

static void count_letter(survey *s, size_t mapping) {
  const hb_script_t script = hb_unicode_script(s->unicode, s->mappings[mapping].code_point);
  if (script == HB_SCRIPT_COMMON) return; /* mathematical alphabets, in many styles */
  if (s->choice != RCV_ALL_SCRIPTS &&
      rcv_script_is_ideographic(script) != (s->choice == RCV_IDEOGRAPHIC_SCRIPTS))
    return;
  size_t at = 0;
  while (at < s->script_count && s->scripts[at].script != script) at++;
  if (at == MAX_SCRIPTS) return;
  if (at == s->script_count) s->scripts[s->script_count++] = (script_share){script, 0, mapping};
  script_share share = s->scripts[at];
  share.probes++;
  for (; at > 0 && s->scripts[at - 1].probes < share.probes; at--)
    s->scripts[at] = s->scripts[at - 1];
  s->scripts[at] = share;
}

static void add_sample(rcv_hint_samples *samples, const rcv_sample *sample) {
  if (sample->count && samples->count < RCV_MAX_SAMPLES) samples->items[samples->count++] = *sample;
}

/* False if the script has no lists. */
static bool add_listed(const survey *s, hb_script_t script, rcv_hint_samples *samples) {
  bool is_listed = false;
  for (size_t i = 0; i < RCV_COUNT_OF(LISTED); i++) {
    if (LISTED[i].script != script) continue;
    is_listed = true;
    rcv_sample sample = {.uses = LISTED[i].uses};
    for (const char32_t *letter = LISTED[i].letters; *letter; letter++) {
      const uint32_t glyph = rcv_font_map_character(s->font, *letter);
      if (glyph) sample.glyphs[sample.count++] = glyph;
    }
    add_sample(samples, &sample);
  }
  return is_listed;
}

static void add_basic_letters(const survey *s, const script_share *share, letter_case wanted,
                              rcv_hint_samples *samples) {
  rcv_sample sample = {.uses = rcv_script_is_ideographic(share->script) ? STEMS
                                                                        : TOPS | BOTTOMS | STEMS};
  const size_t start = share->first_mapping < s->stride ? 0 : share->first_mapping - s->stride;
  for (size_t i = start; i < s->mapping_count && i < share->first_mapping + FURTHEST_LETTER &&
                         sample.count < RCV_MAX_SAMPLE_GLYPHS;
       i++)
    if (hb_unicode_script(s->unicode, s->mappings[i].code_point) == share->script &&
        case_of(s, s->mappings[i].code_point) == wanted)
      sample.glyphs[sample.count++] = s->mappings[i].glyph;
  if (sample.count >= MIN_LETTERS) add_sample(samples, &sample);
}

static void add_script(const survey *s, const script_share *share, rcv_hint_samples *samples) {
  if (add_listed(s, share->script, samples)) return;
  add_basic_letters(s, share, SMALL_OR_CASELESS, samples);
  add_basic_letters(s, share, CAPITAL, samples);
}

/* Samples glyphs that are evenly spread over the font, leaving out .notdef. */
static void add_any_glyphs(const rcv_font *font, rcv_hint_samples *samples) {
  const size_t glyph_count = rcv_font_get_info(font)->glyph_count;
  const size_t count = glyph_count ? glyph_count - 1 : 0;
  rcv_sample sample = {.uses = TOPS | BOTTOMS | STEMS, .is_major = true};
  sample.count = count < RCV_MAX_SAMPLE_GLYPHS ? count : RCV_MAX_SAMPLE_GLYPHS;
  for (size_t i = 0; i < sample.count; i++)
    sample.glyphs[i] = (uint32_t)(1 + i * count / sample.count);
  add_sample(samples, &sample);
}

void rcv_choose_samples(const rcv_font *font, rcv_script_choice choice, rcv_hint_samples *samples) {
  survey s = {.font = font, .choice = choice, .unicode = hb_unicode_funcs_get_default()};
  s.mappings = rcv_font_mappings(font, &s.mapping_count);
  s.stride = s.mapping_count / MAX_PROBES + 1;
  for (size_t i = 0; i < s.mapping_count; i += s.stride)
    if (case_of(&s, s.mappings[i].code_point) != NOT_A_LETTER) count_letter(&s, i);

  samples->count = 0;
  samples->is_ideographic = choice == RCV_IDEOGRAPHIC_SCRIPTS ||
                            (s.script_count && rcv_script_is_ideographic(s.scripts[0].script));
  /* Latin letters and digits turn up in text of every script, so they rank second at worst. */
  if (s.script_count && s.scripts[0].script != HB_SCRIPT_LATIN)
    add_script(&s, &s.scripts[0], samples);
  if (choice != RCV_IDEOGRAPHIC_SCRIPTS) add_listed(&s, HB_SCRIPT_LATIN, samples);
  for (size_t i = 0; i < samples->count; i++) samples->items[i].is_major = true;
  for (size_t i = 1; i < s.script_count && i < MEASURED_SCRIPTS; i++)
    if (s.scripts[i].script != HB_SCRIPT_LATIN) add_script(&s, &s.scripts[i], samples);
  for (size_t i = 0; i < samples->count; i++)
    if (samples->items[i].uses & STEMS) return;
  add_any_glyphs(font, samples);
}

bool rcv_sample_is_clockwise(const rcv_outline *outline) {
  double area = 0;
  for (size_t i = 0; i < outline->contours.count; i++) area += rcv_outline_contour_area(outline, i);
  return area < 0;
}

bool rcv_find_sample_stems(const rcv_outline *outline, rcv_stem_axis axis,
                           const rcv_font_hints *font, rcv_stem_set *set) {
  return rcv_find_stems(outline, axis, font, MAX_STEM_IN_EMS * font->units_per_em, set);
}
