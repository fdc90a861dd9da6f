/* The metrics file beside a Type 1 font: kerning, and the heights that the font itself lacks. */
#include "base/text_file.h"
#include "load/decimal.h"
#include "load/face.h"
#include "load/font_limits.h"
#include "load/kerning_tables.h"

#include <string.h>
#include <sys/stat.h>

enum { MAX_WORDS = 4, AFM_UNITS_PER_EM = 1000, MAX_AFM_NUMBER = 32767 };

typedef struct afm_line {
  const char *words[MAX_WORDS]; /* "" past the last */
  size_t number;
} afm_line;

/* Cuts the line into words in place, and returns the next line. */
static char *split_line(char *text, afm_line *line) {
  char *end = text + strcspn(text, "\n");
  char *next = end + (*end != '\0');
  *end = '\0';
  for (size_t i = 0; i < MAX_WORDS; i++) {
    text += strspn(text, " \t;");
    line->words[i] = text;
    text += strcspn(text, " \t;");
    if (*text) *text++ = '\0';
  }
  line->number++;
  return next;
}

static rcv_status read_length(const rcv_font *font, const afm_line *line, size_t word,
                              double *length, rcv_error *error) {
  const char *text = line->words[word];
  if (!rcv_parse_decimal(text, strlen(text), length) || fabs(*length) > MAX_AFM_NUMBER)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "line %zu: expected a length after %s", line->number,
                    line->words[0]);
  *length = *length * font->info.units_per_em / AFM_UNITS_PER_EM;
  return RCV_OK;
}

static rcv_status read_pair(rcv_font *font, const afm_line *line, rcv_error *error) {
  rcv_kerning_pair pair;
  RCV_TRY(read_length(font, line, 3, &pair.amount, error));
  if (pair.amount == 0 || !rcv_font_find_glyph_name(font, line->words[1], &pair.left) ||
      !rcv_font_find_glyph_name(font, line->words[2], &pair.right))
    return RCV_OK;
  return RCV_PUSH(font->afm_kerning, pair) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static int compare_pairs(const void *first, const void *second) {
  const rcv_kerning_pair *a = first, *b = second;
  const int by_glyphs = rcv_kerning_compare(a, b);
  return by_glyphs ? by_glyphs : (a->amount > b->amount) - (a->amount < b->amount);
}

static bool states_ligature(const char *line) {
  if (strncmp(line, "C ", 2) != 0 && strncmp(line, "CH ", 3) != 0) return false;
  while (*(line += strcspn(line, ";\n")) == ';') {
    line += 1 + strspn(line + 1, " \t");
    if (strncmp(line, "L ", 2) == 0) return true;
  }
  return false;
}

static rcv_status parse_afm(rcv_font *font, char *text, rcv_error *error) {
  afm_line line = {0};
  bool is_vertical = false;
  while (*text) {
    font->has_afm_ligatures |= states_ligature(text);
    text = split_line(text, &line);
    const char *key = line.words[0];
    if (strcmp(key, "KPX") == 0 || strcmp(key, "KP") == 0) {
      if (!is_vertical) RCV_TRY(read_pair(font, &line, error));
    } else if (strncmp(key, "StartKernPairs", strlen("StartKernPairs")) == 0) {
      is_vertical = strcmp(key, "StartKernPairs1") == 0;
    } else if (strcmp(key, "CapHeight") == 0) {
      RCV_TRY(read_length(font, &line, 1, &font->metadata.cap_height, error));
    } else if (strcmp(key, "XHeight") == 0) {
      RCV_TRY(read_length(font, &line, 1, &font->metadata.x_height, error));
    } else if (strcmp(key, "EndFontMetrics") == 0) {
      font->afm_kerning.count =
          rcv_sort_unique(font->afm_kerning.items, font->afm_kerning.count,
                          sizeof(rcv_kerning_pair), compare_pairs, rcv_kerning_compare);
      return RCV_OK;
    }
  }
  return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                  "it is cut short or not an AFM file; mend it, or move it away");
}

static rcv_status read_afm(rcv_font *font, const char *path, rcv_error *error) {
  rcv_buffer text = {0};
  rcv_status status =
      rcv_text_file_read(path, RCV_MAX_AFM_BYTES, RCV_STRAY_BYTES_REPLACE, &text, error);
  if (status == RCV_OK) status = parse_afm(font, (char *)text.data, error);
  if (status != RCV_OK) rcv_error_add_context(error, "%s", path);
  rcv_buffer_free(&text);
  return status;
}

rcv_status rcv_font_read_afm_beside(rcv_font *font, const char *path, rcv_error *error) {
  static const char *const extensions[] = {".afm", ".AFM"};
  const char *dot = strrchr(path, '.');
  const size_t stem = dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
  char *afm_path = malloc(stem + sizeof ".afm");
  if (!afm_path) return RCV_FAIL_MEMORY(error);
  memcpy(afm_path, path, stem);
  bool exists = false;
  for (size_t i = 0; i < RCV_COUNT_OF(extensions) && !exists; i++) {
    struct stat facts;
    memcpy(afm_path + stem, extensions[i], sizeof ".afm");
    exists = strcmp(afm_path, path) != 0 && stat(afm_path, &facts) == 0 && S_ISREG(facts.st_mode);
  }
  const rcv_status status = exists ? read_afm(font, afm_path, error) : RCV_OK;
  free(afm_path);
  return status;
}

const rcv_kerning_pair *rcv_font_afm_kerning(const rcv_font *font, size_t *count) {
  *count = font->afm_kerning.count;
  return font->afm_kerning.items;
}
