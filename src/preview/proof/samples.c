#include "preview/proof/samples.h"

#include <string.h>

#include "base/utf8.h"
#include "load/font.h"

/* A few Greek letters for mathematics do not make a Greek font. */
enum { MIN_LETTERS = 16, FEW_SCRIPTS = 3, MAX_SCRIPTS = 256 };

/* Unicode puts a script's everyday letters first, so made-up words keep to these. */
enum { COMMON_LETTERS = 48, BLOCK_SIZE = 128 };

typedef struct script_tally {
  hb_script_t script;
  uint32_t letter_count;
} script_tally;

typedef struct script_list {
  script_tally items[MAX_SCRIPTS]; /* by their first characters */
  size_t count;
} script_list;

static hb_unicode_general_category_t category_of(uint32_t code_point) {
  return hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point);
}

rcv_character_class rcv_classify_character(uint32_t code_point) {
  const hb_unicode_general_category_t category = category_of(code_point);
  if (category == HB_UNICODE_GENERAL_CATEGORY_PRIVATE_USE) return RCV_CHARACTER_PRIVATE;
  /* A character that is newer than HarfBuzz is most likely an emoji. */
  if (category == HB_UNICODE_GENERAL_CATEGORY_UNASSIGNED) return RCV_CHARACTER_SYMBOL;
  /* HarfBuzz lists the categories by their first letters: C, L, M, N, P, S and Z. */
  if (category <= HB_UNICODE_GENERAL_CATEGORY_SURROGATE) return RCV_CHARACTER_INVISIBLE;
  if (category <= HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER) return RCV_CHARACTER_LETTER;
  if (category <= HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK) return RCV_CHARACTER_MARK;
  if (category <= HB_UNICODE_GENERAL_CATEGORY_OTHER_NUMBER) return RCV_CHARACTER_NUMBER;
  if (category <= HB_UNICODE_GENERAL_CATEGORY_OPEN_PUNCTUATION) return RCV_CHARACTER_PUNCTUATION;
  if (category <= HB_UNICODE_GENERAL_CATEGORY_OTHER_SYMBOL) return RCV_CHARACTER_SYMBOL;
  return RCV_CHARACTER_INVISIBLE;
}

hb_script_t rcv_sample_script_of(uint32_t code_point) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), code_point);
  return script == HB_SCRIPT_INHERITED || script == HB_SCRIPT_UNKNOWN ? HB_SCRIPT_COMMON : script;
}

/* Returns 0 at the end. */
static uint32_t next_character(const char **text) {
  enum { MAX_BYTES = 4 };
  uint32_t c = 0;
  const size_t length = rcv_utf8_decode(*text, strnlen(*text, MAX_BYTES), &c);
  *text += length;
  return length ? c : 0;
}

static bool has_letters_of(const rcv_font *font, const char *text, bool needs_numbers) {
  for (uint32_t c; (c = next_character(&text));) {
    const rcv_character_class kind = rcv_classify_character(c);
    const bool is_needed = kind == RCV_CHARACTER_LETTER || kind == RCV_CHARACTER_MARK ||
                           (needs_numbers && kind == RCV_CHARACTER_NUMBER);
    if (is_needed && rcv_font_map_character(font, c) == 0) return false;
  }
  return true;
}

bool rcv_font_can_spell(const rcv_font *font, const char *text) {
  return has_letters_of(font, text, true);
}

/* What the font lacks is left out, so that no .notdef spoils the page. */
static void copy_text(const rcv_font *font, const char *text, rcv_buffer *copy) {
  for (uint32_t c; text && (c = next_character(&text));)
    if (rcv_classify_character(c) == RCV_CHARACTER_INVISIBLE || rcv_font_map_character(font, c))
      rcv_add_character(copy, c);
  rcv_buffer_u8(copy, '\0');
}

static rcv_proof_sample *add_sample(rcv_proof_samples *samples, hb_script_t script,
                                    const char *name) {
  if (samples->count == RCV_MAX_PROOF_SAMPLES) return NULL;
  samples->items[samples->count] = (rcv_proof_sample){.script = script, .name = name};
  return &samples->items[samples->count++];
}

static bool add_written_samples(const rcv_font *font, hb_script_t script,
                                rcv_proof_samples *samples) {
  bool has_any = false;
  const rcv_sample_text *text;
  for (size_t i = 0; (text = rcv_sample_text_at(i)); i++) {
    if (text->script != script || !(has_any || text->word) ||
        !has_letters_of(font, text->paragraph, false))
      continue;
    rcv_proof_sample *sample = add_sample(samples, script, text->name);
    if (!sample) break;
    has_any = true;
    sample->language = text->language;
    copy_text(font, text->paragraph, &sample->paragraph);
    copy_text(font, text->word, &sample->word);
    copy_text(font, text->alphabet, &sample->alphabet);
    /* Ideographs are drawn for one region, whichever others the font happens to cover. */
    if (script == HB_SCRIPT_HAN) break;
  }
  return has_any;
}

typedef struct character_pool {
  uint32_t items[COMMON_LETTERS];
  uint32_t count;
} character_pool;

static bool is_letter_of(uint32_t c, hb_script_t script, bool takes_capitals) {
  const hb_unicode_general_category_t category = category_of(c);
  return rcv_sample_script_of(c) == script &&
         (category == HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER ||
          category == HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER ||
          (takes_capitals && category == HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER));
}

static character_pool gather_letters(const rcv_font *font, hb_script_t script,
                                     bool takes_capitals) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  character_pool pool = {.count = 0};
  for (size_t i = 0; i < count && pool.count < COMMON_LETTERS; i++) {
    const uint32_t c = mappings[i].code_point;
    if (pool.count >= MIN_LETTERS && c > pool.items[0] + BLOCK_SIZE) break;
    if (is_letter_of(c, script, takes_capitals)) pool.items[pool.count++] = c;
  }
  return pool;
}

/* Symbols are taken evenly from the whole font. Regional indicators and skin tones are left out,
 * since they are parts of emoji. */
static character_pool gather_symbols(const rcv_font *font) {
  enum { INDICATORS = 0x1F1E6, INDICATOR_COUNT = 26, TONES = 0x1F3FB, TONE_COUNT = 5 };
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  character_pool pool = {.count = 0};
  const size_t step = 1 + count / (COMMON_LETTERS + 1);
  for (size_t i = step / 2; i < count && pool.count < COMMON_LETTERS; i += step) {
    const uint32_t c = mappings[i].code_point;
    const rcv_character_class kind = rcv_classify_character(c);
    if (kind != RCV_CHARACTER_INVISIBLE && kind != RCV_CHARACTER_MARK &&
        c - INDICATORS >= INDICATOR_COUNT && c - TONES >= TONE_COUNT)
      pool.items[pool.count++] = c;
  }
  return pool;
}

/* The same pool always gives the same words. The generator is that of the C standard's example. */
static uint32_t pick(uint32_t *seed, uint32_t count) {
  *seed = *seed * 1103515245U + 12345U;
  return (*seed >> 16) % count;
}

static void make_up_text(const character_pool *pool, uint32_t space, rcv_proof_sample *sample) {
  enum { WORD_COUNT = 40, MIN_WORD = 2, WORD_LENGTHS = 6, LARGE_WORD = 4, ALPHABET_LINE = 16 };
  uint32_t seed = 1, at = 0;
  for (size_t word = 0; word < WORD_COUNT && pool->count > 0; word++) {
    for (uint32_t left = MIN_WORD + pick(&seed, WORD_LENGTHS); left > 0; left--) {
      at = (at + 1 + pick(&seed, (pool->count + 1) / 2)) % pool->count;
      rcv_add_character(&sample->paragraph, pool->items[at]);
    }
    rcv_add_character(&sample->paragraph, space);
  }
  for (uint32_t i = 0; i < LARGE_WORD && i < pool->count; i++)
    rcv_add_character(&sample->word, pool->items[(pool->count / 2 + i) % pool->count]);
  for (uint32_t i = 0; i < pool->count; i++) {
    if (i > 0) rcv_add_character(&sample->alphabet, i % ALPHABET_LINE ? space : '\n');
    rcv_add_character(&sample->alphabet, pool->items[i]);
  }
  rcv_buffer_u8(&sample->paragraph, '\0');
  rcv_buffer_u8(&sample->word, '\0');
  rcv_buffer_u8(&sample->alphabet, '\0');
}

static void add_made_up_sample(const rcv_font *font, hb_script_t script,
                               rcv_proof_samples *samples) {
  enum { ZERO_WIDTH_SPACE = 0x200B };
  const bool are_symbols = script == HB_SCRIPT_COMMON;
  character_pool pool = are_symbols ? gather_symbols(font) : gather_letters(font, script, false);
  if (!are_symbols && pool.count < MIN_LETTERS) pool = gather_letters(font, script, true);
  rcv_proof_sample *sample =
      add_sample(samples, script, are_symbols ? "At random" : "Made-up words");
  const bool has_spaces = !are_symbols && rcv_font_map_character(font, ' ') != 0;
  if (sample) make_up_text(&pool, has_spaces ? ' ' : ZERO_WIDTH_SPACE, sample);
}

static void tally_scripts(const rcv_font *font, script_list *scripts) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  for (size_t i = 0; i < count; i++) {
    const hb_script_t script = rcv_sample_script_of(mappings[i].code_point);
    if (script == HB_SCRIPT_COMMON || !is_letter_of(mappings[i].code_point, script, true)) continue;
    size_t at = 0;
    while (at < scripts->count && scripts->items[at].script != script) at++;
    if (at == MAX_SCRIPTS) continue;
    if (at == scripts->count) scripts->items[scripts->count++] = (script_tally){script, 0};
    scripts->items[at].letter_count++;
  }
  size_t kept = 0;
  for (size_t i = 0; i < scripts->count; i++)
    if (scripts->items[i].letter_count >= MIN_LETTERS) scripts->items[kept++] = scripts->items[i];
  scripts->count = kept;
}

static bool is_european(hb_script_t script) {
  return script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK || script == HB_SCRIPT_CYRILLIC;
}

/* A font of few scripts, just one of them not European, was made for that one. Otherwise the main
 * script has the most letters. */
static hb_script_t find_main_script(const script_list *scripts) {
  script_tally largest = {HB_SCRIPT_COMMON, 0}, other = largest;
  size_t other_count = 0;
  for (size_t i = 0; i < scripts->count; i++) {
    const script_tally tally = scripts->items[i];
    if (tally.letter_count > largest.letter_count) largest = tally;
    if (is_european(tally.script)) continue;
    other = tally;
    other_count++;
  }
  return other_count == 1 && scripts->count <= FEW_SCRIPTS ? other.script : largest.script;
}

/* These are read within Chinese or Japanese, whose samples show them. */
static bool goes_with_han(hb_script_t script) {
  return script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA ||
         script == HB_SCRIPT_BOPOMOFO;
}

static void add_samples(const rcv_font *font, hb_script_t script, rcv_proof_samples *samples) {
  if (!add_written_samples(font, script, samples)) add_made_up_sample(font, script, samples);
}

static void take_own_text(const char *text, rcv_proof_sample *sample) {
  sample->name = "Given text";
  sample->language = NULL;
  sample->paragraph.size = 0;
  rcv_buffer_bytes(&sample->paragraph, text, strlen(text) + 1);
}

bool rcv_choose_proof_samples(const rcv_font *font, const char *own_text,
                              rcv_proof_samples *samples) {
  script_list scripts = {.count = 0};
  tally_scripts(font, &scripts);
  const hb_script_t main_script = find_main_script(&scripts);
  add_samples(font, main_script, samples);
  for (size_t i = 0; i < scripts.count; i++) {
    const hb_script_t script = scripts.items[i].script;
    if (script != main_script && !(main_script == HB_SCRIPT_HAN && goes_with_han(script)))
      add_samples(font, script, samples);
  }
  if (own_text) take_own_text(own_text, &samples->items[0]);
  bool has_failed = false;
  for (size_t i = 0; i < samples->count; i++)
    has_failed |= samples->items[i].paragraph.failed || samples->items[i].word.failed ||
                  samples->items[i].alphabet.failed;
  if (own_text) samples->count = 1;
  return !has_failed;
}

void rcv_proof_samples_free(rcv_proof_samples *samples) {
  for (size_t i = 0; i < RCV_MAX_PROOF_SAMPLES; i++) {
    rcv_buffer_free(&samples->items[i].paragraph);
    rcv_buffer_free(&samples->items[i].word);
    rcv_buffer_free(&samples->items[i].alphabet);
  }
}
