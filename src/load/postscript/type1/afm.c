#include "load/postscript/type1/afm.h"

#include "base/decimal.h"
#include "base/sorting.h"
#include "load/font_limits.h"
#include "load/postscript/type1/pfm.h"
#include "os/file.h"
#include "os/text_file.h"

#include <recurve/build.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { MAX_WORDS = 4, AFM_UNITS_PER_EM = 1000, MAX_AFM_NUMBER = 32767 };

typedef struct afm_reader {
  const rcv_afm_font *font;
  rcv_afm *afm;
  rcv_notes *notes;
} afm_reader;

typedef struct afm_line {
  const char *words[MAX_WORDS]; /* "" past the last */
  char *rest;                   /* the fields after the first semicolon */
  size_t number;
} afm_line;

/* Cuts the next field of a line into words in place. False if none is left. */
static bool split_field(afm_line *line) {
  char *text = line->rest, *end = text + strcspn(text, ";");
  const bool exists = *text != '\0';
  line->rest = end + (*end != '\0');
  *end = '\0';
  for (size_t i = 0; i < MAX_WORDS; i++) {
    text += strspn(text, " \t");
    line->words[i] = text;
    text += strcspn(text, " \t");
    if (*text) *text++ = '\0';
  }
  return exists;
}

/* Takes up the line's first field, and returns the next line. */
static char *split_line(char *text, afm_line *line) {
  char *end = text + strcspn(text, "\n");
  char *next = end + (*end != '\0');
  *end = '\0';
  line->rest = text;
  line->number++;
  split_field(line);
  return next;
}

static rcv_status read_length(const afm_reader *work, const afm_line *line, size_t word,
                              double *length, rcv_error *error) {
  const char *text = line->words[word];
  if (!rcv_parse_decimal(text, strlen(text), length) || fabs(*length) > MAX_AFM_NUMBER)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "line %zu: expected a length after %s", line->number,
                    line->words[0]);
  *length = *length * work->font->units_per_em / AFM_UNITS_PER_EM;
  return RCV_OK;
}

static rcv_status read_pair(const afm_reader *work, const afm_line *line, rcv_error *error) {
  rcv_kerning_pair pair;
  RCV_TRY(read_length(work, line, 3, &pair.amount, error));
  if (pair.amount == 0 ||
      !rcv_glyph_names_find(work->font->glyph_names, line->words[1], &pair.left) ||
      !rcv_glyph_names_find(work->font->glyph_names, line->words[2], &pair.right))
    return RCV_OK;
  return RCV_PUSH(work->afm->kerning, pair) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static int compare_pairs(const void *first, const void *second) {
  const rcv_kerning_pair *a = first, *b = second;
  const int by_glyphs = rcv_kerning_compare(a, b);
  return by_glyphs ? by_glyphs : (a->amount > b->amount) - (a->amount < b->amount);
}

/* From fields such as "N f ; L i fi ;", which may come in any order. */
static rcv_status read_ligatures(const afm_reader *work, afm_line *line, rcv_error *error) {
  rcv_ligatures *steps = &work->afm->ligatures.steps;
  const size_t start = steps->count;
  uint32_t glyph = 0;
  bool is_known = false;
  while (split_field(line)) {
    rcv_ligature step = {0};
    if (strcmp(line->words[0], "N") == 0)
      is_known = rcv_glyph_names_find(work->font->glyph_names, line->words[1], &glyph);
    if (strcmp(line->words[0], "L") == 0 &&
        rcv_glyph_names_find(work->font->glyph_names, line->words[1], &step.second) &&
        rcv_glyph_names_find(work->font->glyph_names, line->words[2], &step.result) &&
        !RCV_PUSH(*steps, step))
      return RCV_FAIL_MEMORY(error);
  }
  if (!is_known) steps->count = start;
  for (size_t i = start; i < steps->count; i++) steps->items[i].first = glyph;
  return RCV_OK;
}

static int compare_glyphs(uint32_t a, uint32_t b) { return (a > b) - (a < b); }

static int compare_joined_glyphs(const void *first, const void *second) {
  const rcv_ligature *a = first, *b = second;
  return compare_glyphs(a->first << 16 | a->second, b->first << 16 | b->second);
}

static int compare_steps(const void *first, const void *second) {
  const rcv_ligature *a = first, *b = second;
  const int by_joined = compare_joined_glyphs(a, b);
  return by_joined ? by_joined : compare_glyphs(a->result, b->result);
}

/* AFMs also hold TeX's shorthands, such as -- for a dash or No for the numero sign, which would
 * change ordinary text; and typewriter faces list fi, which would break their columns. So only the
 * ligatures that start with these glyphs, in a proportional font, are on by default. */
static const char *const standard_first_glyphs[] = {"f", "ff", "f_f"};

static rcv_status finish_afm(const afm_reader *work, rcv_error *error) {
  rcv_ligatures *steps = &work->afm->ligatures.steps;
  work->afm->kerning.count =
      rcv_sort_unique(work->afm->kerning.items, work->afm->kerning.count, sizeof(rcv_kerning_pair),
                      compare_pairs, rcv_kerning_compare);
  steps->count = rcv_sort_unique(steps->items, steps->count, sizeof(rcv_ligature), compare_steps,
                                 compare_joined_glyphs);
  _Static_assert(RCV_COUNT_OF(standard_first_glyphs) <= RCV_AFM_STANDARD_STARTS, "no room");
  uint32_t *standard = work->afm->standard_starts;
  size_t count = 0;
  for (size_t i = 0;
       i < RCV_COUNT_OF(standard_first_glyphs) && steps->count > 0 && !work->font->is_fixed_pitch;
       i++)
    count +=
        rcv_glyph_names_find(work->font->glyph_names, standard_first_glyphs[i], &standard[count]);
  work->afm->standard_start_count = count;
  return rcv_ligature_table_build(&work->afm->ligatures, standard, count, error);
}

static rcv_status parse_afm(const afm_reader *work, char *text, rcv_error *error) {
  afm_line line = {0};
  bool is_vertical = false;
  while (*text) {
    text = split_line(text, &line);
    const char *key = line.words[0];
    if (strcmp(key, "KPX") == 0 || strcmp(key, "KP") == 0) {
      if (!is_vertical) RCV_TRY(read_pair(work, &line, error));
    } else if (strcmp(key, "C") == 0 || strcmp(key, "CH") == 0) {
      RCV_TRY(read_ligatures(work, &line, error));
    } else if (strncmp(key, "StartKernPairs", strlen("StartKernPairs")) == 0) {
      is_vertical = strcmp(key, "StartKernPairs1") == 0;
    } else if (strcmp(key, "CapHeight") == 0) {
      RCV_TRY(read_length(work, &line, 1, &work->afm->cap_height, error));
    } else if (strcmp(key, "XHeight") == 0) {
      RCV_TRY(read_length(work, &line, 1, &work->afm->x_height, error));
    } else if (strcmp(key, "EndFontMetrics") == 0) {
      return finish_afm(work, error);
    }
  }
  return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                  "it is cut short or not an AFM file; mend it, or move it away");
}

static rcv_status read_afm(const afm_reader *work, const char *path, rcv_error *error) {
  rcv_buffer text = {0};
  rcv_status status =
      rcv_text_file_read(path, RCV_MAX_AFM_BYTES, RCV_STRAY_BYTES_REPLACE, &text, error);
  if (status == RCV_OK) status = parse_afm(work, (char *)text.data, error);
  if (status != RCV_OK) rcv_error_add_context(error, "%s", path);
  rcv_buffer_free(&text);
  return status;
}

/* Windows keeps a font's own encoding, and replaces StandardEncoding with its ANSI code page. */
static uint32_t find_pfm_glyph(const afm_reader *work, const rcv_pfm *pfm, uint8_t code) {
  const rcv_charmap *charmap = work->font->charmap;
  const uint16_t *own = charmap->own_code_count > 0 ? charmap->own_encoding : NULL;
  if (own && own[code]) return own[code];
  if (pfm->is_ansi) return rcv_charmap_find(charmap, rcv_windows_ansi_character(code));
  const rcv_standard_glyphs *standard = work->font->standard_glyphs;
  return own ? 0 : standard->by_string[rcv_standard_encoding_string(code)];
}

static rcv_status take_pfm(const afm_reader *work, const rcv_pfm *pfm, rcv_error *error) {
  const double em = work->font->units_per_em;
  if (pfm->cap_height > 0) work->afm->cap_height = rcv_round(pfm->cap_height * em);
  if (pfm->x_height > 0) work->afm->x_height = rcv_round(pfm->x_height * em);
  for (size_t i = 0; i < pfm->pair_count; i++) {
    const rcv_pfm_pair given = rcv_pfm_get_pair(pfm, i);
    const rcv_kerning_pair pair = {find_pfm_glyph(work, pfm, given.left),
                                   find_pfm_glyph(work, pfm, given.right),
                                   rcv_round(given.amount * em)};
    if (pair.left && pair.right && pair.amount != 0 && !RCV_PUSH(work->afm->kerning, pair))
      return RCV_FAIL_MEMORY(error);
  }
  return finish_afm(work, error);
}

/* Other kinds of file share the extension, so one that cannot be read does not stop the font. */
static rcv_status read_pfm(const afm_reader *work, const char *path, rcv_error *error) {
  rcv_buffer file = {0};
  rcv_pfm pfm;
  rcv_status status = rcv_file_read(path, RCV_MAX_PFM_BYTES, &file, NULL);
  if (status == RCV_OK && rcv_pfm_open(&pfm, (rcv_bytes){file.data, file.size}))
    status = take_pfm(work, &pfm, error);
  else if (status != RCV_ERROR_MEMORY)
    RCV_NOTE(work->notes, RCV_NOTE_DATA_LOST,
             "the .pfm file beside the font is damaged or cannot be read, so its kerning is lost");
  rcv_buffer_free(&file);
  return status == RCV_ERROR_MEMORY || work->notes->failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

rcv_status rcv_find_metrics_file(const char *path, char **metrics, rcv_error *error) {
  static const char extensions[][sizeof ".afm"] = {".afm", ".AFM", ".pfm", ".PFM"};
  const char *dot = strrchr(path, '.');
  const size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
  char *beside = *metrics = malloc(stem + sizeof *extensions);
  if (!beside) return RCV_FAIL_MEMORY(error);
  memcpy(beside, path, stem);
  for (size_t i = 0; i < RCV_COUNT_OF(extensions); i++) {
    struct stat facts;
    memcpy(beside + stem, extensions[i], sizeof *extensions);
    if (strcmp(beside, path) != 0 && stat(beside, &facts) == 0 && S_ISREG(facts.st_mode))
      return RCV_OK;
  }
  free(beside);
  *metrics = NULL;
  return RCV_OK;
}

rcv_status rcv_afm_read_beside(rcv_afm *afm, const rcv_afm_font *font, const char *path,
                               rcv_notes *notes, rcv_error *error) {
  RCV_TRY(rcv_find_metrics_file(path, &afm->path, error));
  if (!afm->path) return RCV_OK;
  const afm_reader work = {font, afm, notes};
  return strcasecmp(strrchr(afm->path, '.'), ".afm") == 0 ? read_afm(&work, afm->path, error)
                                                          : read_pfm(&work, afm->path, error);
}

void rcv_afm_free(rcv_afm *afm) {
  free(afm->path);
  free(afm->kerning.items);
  free(afm->ligatures.steps.items);
  rcv_buffer_free(&afm->ligatures.gsub);
}

rcv_status rcv_afm_keep_glyphs(rcv_afm *afm, const rcv_renumbering *ids, rcv_error *error) {
  size_t kept = 0;
  for (size_t i = 0; i < afm->kerning.count; i++) {
    const rcv_kerning_pair pair = afm->kerning.items[i];
    if (rcv_is_kept(ids, pair.left) && rcv_is_kept(ids, pair.right))
      afm->kerning.items[kept++] =
          (rcv_kerning_pair){rcv_new_id(ids, pair.left), rcv_new_id(ids, pair.right), pair.amount};
  }
  afm->kerning.count = kept;
  rcv_ligatures *steps = &afm->ligatures.steps;
  kept = 0;
  for (size_t i = 0; i < steps->count; i++) {
    const rcv_ligature old = steps->items[i];
    const rcv_ligature step = {rcv_new_id(ids, old.first), rcv_new_id(ids, old.second),
                               rcv_new_id(ids, old.result)};
    if (step.first && step.second && step.result) steps->items[kept++] = step;
  }
  steps->count = kept;
  for (size_t i = 0; i < afm->standard_start_count; i++)
    afm->standard_starts[i] = rcv_new_id(ids, afm->standard_starts[i]);
  afm->ligatures.gsub.size = afm->ligatures.longest = 0;
  return rcv_ligature_table_build(&afm->ligatures, afm->standard_starts, afm->standard_start_count,
                                  error);
}
