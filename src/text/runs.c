#include "text/runs.h"

#include <string.h>

enum { MAX_BRACKET_DEPTH = 64 };

void rcv_run_finder_free(rcv_run_finder *finder) {
  free(finder->runs.items);
  free(finder->types.items);
  free(finder->brackets.items);
  free(finder->levels.items);
  free(finder->scripts.items);
}

bool rcv_direction_is_forced(hb_direction_t direction, const uint32_t *text, size_t count) {
  if (!HB_DIRECTION_IS_HORIZONTAL(direction)) return direction != HB_DIRECTION_INVALID;
  bool has_letters = false;
  for (size_t i = 0; i < count; i++) {
    const FriBidiCharType type = fribidi_get_bidi_type(text[i]);
    if (!FRIBIDI_IS_LETTER(type)) continue;
    if ((FRIBIDI_IS_RTL(type) != 0) == (direction == HB_DIRECTION_RTL)) return false;
    has_letters = true;
  }
  return has_letters;
}

static bool find_levels(rcv_run_finder *finder, const uint32_t *line, uint32_t count,
                        hb_direction_t direction, bool is_forced) {
  const FriBidiStrIndex length = (FriBidiStrIndex)count;
  fribidi_get_bidi_types(line, length, finder->types.items);
  fribidi_get_bracket_types(line, length, finder->types.items, finder->brackets.items);
  if (is_forced) {
    memset(finder->levels.items, HB_DIRECTION_IS_BACKWARD(direction), count);
    return true;
  }
  FriBidiParType paragraph = FRIBIDI_PAR_ON;
  if (direction == HB_DIRECTION_LTR) paragraph = FRIBIDI_PAR_LTR;
  if (direction == HB_DIRECTION_RTL) paragraph = FRIBIDI_PAR_RTL;
  if (!fribidi_get_par_embedding_levels_ex(finder->types.items, finder->brackets.items, length,
                                           &paragraph, finder->levels.items))
    return false;
  finder->is_right_to_left = FRIBIDI_IS_RTL(paragraph) != 0;
  return true;
}

/* Returns HB_SCRIPT_INVALID for a character that belongs to no single script. OpenType has one
 * script for both kana. */
static hb_script_t own_script(uint32_t character) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), character);
  if (script == HB_SCRIPT_COMMON || script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN)
    return HB_SCRIPT_INVALID;
  return script == HB_SCRIPT_HIRAGANA ? HB_SCRIPT_KATAKANA : script;
}

/* Assigns scripts within one bidi embedding level. Spaces, marks and punctuation take the script
 * before them or, at the start, the one after. A closing bracket takes that of its opening
 * bracket. */
static void find_scripts(rcv_run_finder *finder, const uint32_t *line, uint32_t start,
                         uint32_t end) {
  hb_script_t *scripts = finder->scripts.items, script = HB_SCRIPT_INVALID;
  const FriBidiBracketType *brackets = finder->brackets.items;
  for (uint32_t i = start; i < end && script == HB_SCRIPT_INVALID; i++)
    script = own_script(line[i]);
  if (script == HB_SCRIPT_INVALID && start > 0) script = scripts[start - 1];
  uint32_t open[MAX_BRACKET_DEPTH];
  size_t depth = 0;
  for (uint32_t i = start; i < end; i++) {
    const hb_script_t own = own_script(line[i]);
    if (own != HB_SCRIPT_INVALID)
      script = own;
    else if (FRIBIDI_IS_BRACKET_OPEN(brackets[i]) && depth < MAX_BRACKET_DEPTH)
      open[depth++] = i;
    else if (depth > 0 && brackets[i] == FRIBIDI_BRACKET_ID(brackets[open[depth - 1]]))
      script = scripts[open[--depth]];
    scripts[i] = script;
  }
}

static bool cut_runs(rcv_run_finder *finder, uint32_t line_start, uint32_t line_end,
                     const rcv_shaping *shaping, bool is_forced) {
  const FriBidiLevel *levels = finder->levels.items;
  const hb_script_t *scripts = finder->scripts.items;
  const bool has_script = shaping->script != HB_SCRIPT_INVALID;
  for (uint32_t start = line_start, end = start; start < line_end; start = end) {
    while (end < line_end && levels[end] == levels[start] &&
           (has_script || scripts[end] == scripts[start]))
      end++;
    rcv_text_run run = {start, end - start, has_script ? shaping->script : scripts[start],
                        levels[start] % 2 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR, levels[start]};
    if (is_forced) run.direction = shaping->direction;
    if (!RCV_PUSH(finder->runs, run)) return false;
  }
  return true;
}

static void reverse_runs(rcv_text_run *first, rcv_text_run *last) {
  for (; first < last; first++, last--) {
    const rcv_text_run run = *first;
    *first = *last;
    *last = run;
  }
}

/* Rule L2 of the Unicode bidirectional algorithm, on whole runs. */
static void order_visually(rcv_text_run *runs, size_t count) {
  FriBidiLevel highest = 0;
  for (size_t i = 0; i < count; i++)
    if (runs[i].level > highest) highest = runs[i].level;
  for (FriBidiLevel level = highest; level > 0; level--)
    for (size_t start = 0, end = 0; start < count; start = ++end) {
      while (end < count && runs[end].level >= level) end++;
      if (end > start) reverse_runs(&runs[start], &runs[end - 1]);
    }
}

bool rcv_find_runs(rcv_run_finder *finder, const uint32_t *line, uint32_t count,
                   const rcv_shaping *shaping, bool is_forced) {
  finder->runs.count = 0;
  finder->is_right_to_left = shaping->direction == HB_DIRECTION_RTL;
  if (count == 0) return true;
  if (!RCV_RESERVE(finder->types, count) || !RCV_RESERVE(finder->brackets, count) ||
      !RCV_RESERVE(finder->levels, count) || !RCV_RESERVE(finder->scripts, count) ||
      !find_levels(finder, line, count, shaping->direction, is_forced))
    return false;
  for (uint32_t start = 0, end = 0; start < count; start = end) {
    while (end < count && finder->levels.items[end] == finder->levels.items[start]) end++;
    find_scripts(finder, line, start, end);
  }
  return rcv_find_line_runs(finder, 0, count, shaping, is_forced);
}

bool rcv_find_line_runs(rcv_run_finder *finder, uint32_t start, uint32_t end,
                        const rcv_shaping *shaping, bool is_forced) {
  finder->runs.count = 0;
  if (!cut_runs(finder, start, end, shaping, is_forced)) return false;
  order_visually(finder->runs.items, finder->runs.count);
  return true;
}
