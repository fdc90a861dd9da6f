/* The glyphs folder: a GLIF file for each glyph, under a name that any file system takes. */
#include <stdio.h>
#include <string.h>

#include "write/numbers.h"
#include "write/ufo/plist.h"
#include "write/ufo/ufo.h"

/* Each of a glyph name's 63 characters may bring an underscore. */
enum { STEM_SIZE = 128, PATH_SIZE = 2 * STEM_SIZE + 32 };

typedef struct file_name {
  char stem[STEM_SIZE];
  uint32_t glyph;
} file_name;

static bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

/* Whether the text up to the next full stop is a reserved device name on Windows. */
static bool is_device(const char *part) {
  static const char *const devices[] = {"con", "prn", "aux", "nul"};
  const size_t length = strcspn(part, ".");
  for (size_t i = 0; i < RCV_COUNT_OF(devices) && length == 3; i++)
    if (strncmp(part, devices[i], 3) == 0) return true;
  return length == 4 && (strncmp(part, "com", 3) == 0 || strncmp(part, "lpt", 3) == 0) &&
         part[3] >= '0' && part[3] <= '9';
}

/* Makes a file name without its extension, by the UFO specification's user name to file name
 * convention. */
static void make_stem(const char *name, char *stem) {
  for (size_t i = 0; name[i]; i++) {
    if ((i == 0 || (i > 1 && name[i - 1] == '.')) && is_device(name + i)) *stem++ = '_';
    *stem++ = (char)(i == 0 && name[i] == '.' ? '_' : name[i]);
    if (is_capital(name[i])) *stem++ = '_';
  }
  *stem = '\0';
}

static int fold_case(char c) { return is_capital(c) ? c - 'A' + 'a' : c; }

static int compare_stems(const file_name *a, const file_name *b) {
  size_t i = 0;
  while (a->stem[i] && fold_case(a->stem[i]) == fold_case(b->stem[i])) i++;
  return fold_case(a->stem[i]) - fold_case(b->stem[i]);
}

static int compare_file_names(const void *first, const void *second) {
  const file_name *a = first, *b = second;
  const int order = compare_stems(a, b);
  return order ? order : (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

/* Linked lists of each glyph's mappings. `first` is indexed by glyph and `next` by mapping. Each
 * holds 1 + the index of a mapping, or 0 at the end. */
typedef struct mapping_chains {
  const rcv_mapping *mappings;
  uint32_t *first, *next;
} mapping_chains;

static rcv_status add_glif(const rcv_draft *draft, const rcv_features *features, uint32_t id,
                           const mapping_chains *chains, rcv_buffer *out, rcv_error *error) {
  const bool is_vertical = rcv_font_has_vertical_metrics(draft->source);
  rcv_vertical_metric vertical = {0};
  if (is_vertical) RCV_TRY(rcv_font_vertical_metric(draft->source, id, &vertical, error));
  const rcv_encoded_glyph *glyph = &draft->glyphs[id];
  rcv_buffer_printf(out,
                    RCV_XML_DECLARATION "<glyph name=\"%s\" format=\"2\">\n\t<advance width=\"",
                    rcv_font_get_glyph_name(draft->source, id));
  rcv_buffer_decimal(out, rcv_written_advance(draft, glyph->advance), RCV_ADVANCE_PLACES);
  if (is_vertical) {
    rcv_buffer_text(out, "\" height=\"");
    rcv_buffer_decimal(out, rcv_round(vertical.advance), 0);
  }
  rcv_buffer_text(out, "\"/>\n");
  for (uint32_t link = chains->first[id]; link; link = chains->next[link - 1])
    rcv_buffer_printf(out, "\t<unicode hex=\"%04X\"/>\n", chains->mappings[link - 1].code_point);
  rcv_ufo_add_anchors(features, id, out);
  rcv_buffer_text(out, "\t<outline>\n");
  rcv_buffer_bytes(out, glyph->bytes.data, glyph->bytes.size);
  rcv_buffer_text(out, "\t</outline>\n");
  if (is_vertical) {
    rcv_buffer_text(out, "\t<lib><dict><key>public.verticalOrigin</key><integer>");
    rcv_buffer_decimal(out, rcv_round(vertical.origin), 0);
    rcv_buffer_text(out, "</integer></dict></lib>\n");
  }
  rcv_buffer_text(out, "</glyph>\n");
  return RCV_OK;
}

/* Of stems that differ only in case, all but the first get a hyphen, which no glyph name has, and
 * the glyph's number. */
static rcv_status add_files(const rcv_draft *draft, const char *folder,
                            const rcv_features *features, const file_name *names,
                            const mapping_chains *chains, rcv_output *output, rcv_error *error) {
  rcv_status status = RCV_OK;
  rcv_plist contents = rcv_plist_start(RCV_PLIST_DICTIONARY);
  char path[PATH_SIZE];
  for (uint32_t i = 0; i < draft->glyph_count && status == RCV_OK; i++) {
    if (!draft->glyphs[names[i].glyph].bytes.data) continue;
    if (i > 0 && compare_stems(&names[i - 1], &names[i]) == 0)
      (void)snprintf(path, sizeof path, "%s/%s-%u.glif", folder, names[i].stem, names[i].glyph);
    else
      (void)snprintf(path, sizeof path, "%s/%s.glif", folder, names[i].stem);
    rcv_plist_string(&contents, rcv_font_get_glyph_name(draft->source, names[i].glyph),
                     path + strlen(folder) + 1);
    rcv_buffer file = {0};
    status = add_glif(draft, features, names[i].glyph, chains, &file, error);
    rcv_output_add_part(output, RCV_PART_MEMBER, path, &file);
  }
  (void)snprintf(path, sizeof path, "%s/contents.plist", folder);
  rcv_plist_finish(&contents, path, output);
  return status;
}

rcv_status rcv_ufo_add_glyphs(const rcv_draft *draft, const char *folder,
                              const rcv_features *features, rcv_output *output, rcv_error *error) {
  const rcv_charmap *charmap = rcv_ufo_charmap(draft);
  const rcv_mapping *mappings = charmap->mappings.items;
  const size_t mapping_count = charmap->mappings.count;
  file_name *names = malloc(draft->glyph_count * sizeof *names);
  uint32_t *links = calloc(draft->glyph_count + mapping_count, sizeof *links);
  if (!names || !links) {
    free(names);
    free(links);
    return RCV_FAIL_MEMORY(error);
  }
  const mapping_chains chains = {mappings, links, links + draft->glyph_count};
  for (size_t i = mapping_count; i-- > 0;) {
    chains.next[i] = chains.first[mappings[i].glyph];
    chains.first[mappings[i].glyph] = (uint32_t)i + 1;
  }
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    names[glyph].glyph = glyph;
    make_stem(rcv_font_get_glyph_name(draft->source, glyph), names[glyph].stem);
  }
  qsort(names, draft->glyph_count, sizeof *names, compare_file_names);
  const rcv_status status = add_files(draft, folder, features, names, &chains, output, error);
  free(names);
  free(links);
  return status;
}
