#include "tex/ligatures.h"

#include <string.h>

enum { FF, FI, FL, FFI, FFL };

static const char *const spellings[RCV_F_LIGATURE_COUNT] = {"ff", "fi", "fl", "ffi", "ffl"};

static bool are_equal(rcv_tex_run a, rcv_tex_run b) { return memcmp(&a, &b, sizeof a) == 0; }

static rcv_tex_run concatenate(rcv_tex_run first, rcv_tex_run second) {
  size_t length = 0;
  while (length < RCV_TEX_LONGEST_RUN && first.glyphs[length]) length++;
  for (size_t i = length; i < RCV_TEX_LONGEST_RUN; i++) first.glyphs[i] = second.glyphs[i - length];
  return first;
}

/* The letters as the font sets each of them alone. */
static rcv_tex_run spell(rcv_tex_source *source, const char *text) {
  rcv_tex_run run = {0};
  for (; *text; text++) run = concatenate(run, rcv_tex_shape(source, (const char[]){*text, '\0'}));
  return run;
}

/* Without rules, the glyphs alone say what joins, as in the AFM. */
static void use_convention(rcv_tex_source *source, rcv_tex_run *runs) {
  const uint32_t *glyphs = source->names.f_ligatures;
  for (size_t i = 0; i < RCV_F_LIGATURE_COUNT; i++)
    if (glyphs[i])
      runs[i] = (rcv_tex_run){{glyphs[i]}};
    else if (i >= FFI)
      runs[i] = concatenate(spell(source, "f"), runs[i - FFI + FI]);
}

rcv_tex_ligatures rcv_tex_find_ligatures(rcv_tex_source *source) {
  rcv_tex_ligatures found;
  rcv_tex_run *runs = found.runs, letters[RCV_F_LIGATURE_COUNT];
  bool has_rules = false;
  for (size_t i = 0; i < RCV_F_LIGATURE_COUNT; i++) {
    letters[i] = spell(source, spellings[i]);
    runs[i] = rcv_tex_shape(source, spellings[i]);
    has_rules |= !are_equal(runs[i], letters[i]);
  }
  if (!has_rules && !source->is_monospaced) use_convention(source, runs);
  /* TeX joins two characters at a time, so ffi needs a step through ff even where that is two plain
   * letters. After that step, the second f can join nothing but through ffi and ffl. */
  const rcv_tex_run f = spell(source, "f");
  const bool needs_ff = !are_equal(runs[FF], letters[FF]) ||
                        !are_equal(runs[FFI], concatenate(f, runs[FI])) ||
                        !are_equal(runs[FFL], concatenate(f, runs[FL]));
  for (size_t i = FFI; i <= FFL; i++)
    if (!needs_ff || are_equal(runs[i], concatenate(runs[FF], spell(source, spellings[i] + 2))))
      runs[i] = (rcv_tex_run){0};
  for (size_t i = FF; i <= FL; i++)
    if (i == FF ? !needs_ff : are_equal(runs[i], letters[i])) runs[i] = (rcv_tex_run){0};
  return found;
}

uint32_t rcv_tex_join(const rcv_tex_ligatures *own, uint32_t first, uint32_t second) {
  static const struct {
    uint32_t first, second, result;
  } steps[] = {{'f', 'f', 0xFB00},
               {'f', 'i', 0xFB01},
               {'f', 'l', 0xFB02},
               {0xFB00, 'i', 0xFB03},
               {0xFB00, 'l', 0xFB04},
               {'-', '-', 0x2013},
               {0x2013, '-', 0x2014},
               {0x2018, 0x2018, 0x201C},
               {0x2019, 0x2019, 0x201D},
               {'!', 0x2018, 0xA1},
               {'?', 0x2018, 0xBF},
               {',', ',', 0x201E},
               {'<', '<', 0xAB},
               {'>', '>', 0xBB},
               {RCV_TEX_L_STROKE, 'L', 0x141},
               {RCV_TEX_L_STROKE, 'l', 0x142}};
  for (size_t i = 0; i < RCV_COUNT_OF(steps); i++) {
    if (steps[i].first != first || steps[i].second != second) continue;
    return i >= RCV_F_LIGATURE_COUNT || (own && own->runs[i].glyphs[0]) ? steps[i].result : 0;
  }
  return 0;
}
