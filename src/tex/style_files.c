#include "tex/style_files.h"

#include <stdio.h>
#include <string.h>

#include "tex/metrics.h"
#include "tex/type1.h"

enum { NAMES_PER_LINE = 4 };

typedef struct style_job {
  rcv_tex_files *files;
  const rcv_tex_family *family;
  rcv_tex_style *style;
  char font_name[RCV_POSTSCRIPT_NAME_SIZE];
  rcv_tex_source source;
  rcv_tex_repertoire repertoire;
  rcv_tex_kerning kerning;
  rcv_tfm *metrics;
  int largest_dropped_kern;
} style_job;

void rcv_tex_files_free(rcv_tex_files *files) {
  for (size_t i = 0; i < files->list.count; i++) rcv_buffer_free(&files->list.items[i].contents);
  free(files->list.items);
  rcv_buffer_free(&files->map);
}

/* Valid until the next file is added; NULL when memory runs out. */
static rcv_buffer *add_file(rcv_tex_files *files, rcv_tex_file_kind kind, rcv_tex_file_name name) {
  if (!RCV_PUSH(files->list, (rcv_tex_file){.kind = kind, .name = name})) return NULL;
  return &files->list.items[files->list.count - 1].contents;
}

/* In a map, a number or a quotation mark where the name belongs means something else. */
static bool suits_map(const char *name) {
  static const char allowed[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.";
  return name[strspn(name, allowed)] == '\0' && (*name | 0x20) >= 'a' && (*name | 0x20) <= 'z';
}

/* Drivers tell fonts apart by their PostScript names. */
static void choose_font_name(style_job *job, rcv_notes *notes) {
  const char *own = rcv_font_get_info(job->style->font)->postscript_name;
  bool is_usable = suits_map(own);
  for (const rcv_tex_style *other = job->family->styles; other < job->style; other++)
    is_usable &= strcmp(rcv_font_get_info(other->font)->postscript_name, own) != 0;
  if (is_usable) {
    (void)snprintf(job->font_name, sizeof job->font_name, "%s", own);
    return;
  }
  (void)snprintf(job->font_name, sizeof job->font_name, "TeX-%s",
                 rcv_tex_style_file(job->family, job->style).text);
  RCV_NOTE(notes, RCV_NOTE_RENAMED,
           "the PostScript name '%s' is another style's or cannot stand in a map, so it is %s", own,
           job->font_name);
}

static void add_glyph_names(const style_job *job, const rcv_tex_font *font, rcv_buffer *out) {
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    rcv_buffer_printf(out, "/%s%c", job->repertoire.glyphs.items[font->glyphs[code]].name.text,
                      (code + 1) % NAMES_PER_LINE ? ' ' : '\n');
  rcv_buffer_text(out, "] def\n");
}

static bool ends_with(const rcv_buffer *text, const rcv_buffer *end) {
  return text->size > end->size && end->size > 0 &&
         memcmp(text->data + text->size - end->size, end->data, end->size) == 0;
}

/* Styles share an encoding file where they can, and `*name` then becomes that file's. */
static rcv_status add_encoding(style_job *job, const rcv_buffer *glyph_names,
                               rcv_tex_file_name *name, rcv_error *error) {
  RCV_TRY(rcv_buffer_status(glyph_names, error));
  for (size_t i = 0; i < job->files->list.count; i++) {
    const rcv_tex_file *file = &job->files->list.items[i];
    if (file->kind != RCV_TEX_FILE_ENC || !ends_with(&file->contents, glyph_names)) continue;
    *name = file->name;
    return RCV_OK;
  }
  rcv_buffer *out = add_file(job->files, RCV_TEX_FILE_ENC, *name);
  if (!out) return RCV_FAIL_MEMORY(error);
  rcv_buffer_printf(out, "%% Written by Recurve.\n/Encoding-%s [\n", name->text);
  rcv_buffer_bytes(out, glyph_names->data, glyph_names->size);
  return rcv_buffer_status(out, error);
}

static rcv_status add_metrics(style_job *job, const rcv_tex_font *font, rcv_tex_file_name name,
                              rcv_error *error) {
  RCV_TRY(
      rcv_tex_measure(&job->source, &job->repertoire, &job->kerning, font, job->metrics, error));
  job->metrics->family = job->family->name.text;
  rcv_buffer *out = add_file(job->files, RCV_TEX_FILE_TFM, name);
  if (!out) return RCV_FAIL_MEMORY(error);
  int dropped = 0;
  RCV_TRY(rcv_tfm_write(job->metrics, out, &dropped, error));
  if (dropped > job->largest_dropped_kern) job->largest_dropped_kern = dropped;
  return RCV_OK;
}

static rcv_status add_font(style_job *job, const rcv_tex_font *font, rcv_error *error) {
  const rcv_tex_file_name name =
      rcv_tex_font_file(job->family, job->style, font->encoding, font->variant);
  RCV_TRY(add_metrics(job, font, name, error));
  rcv_tex_file_name encoding = name;
  rcv_buffer glyph_names = {0};
  add_glyph_names(job, font, &glyph_names);
  const rcv_status status = add_encoding(job, &glyph_names, &encoding, error);
  rcv_buffer_free(&glyph_names);
  rcv_buffer_printf(&job->files->map, "%s %s \"Encoding-%s ReEncodeFont\" <[%s.enc <%s.pfb\n",
                    name.text, job->font_name, encoding.text, encoding.text,
                    rcv_tex_style_file(job->family, job->style).text);
  return status;
}

static rcv_status add_style(style_job *job, const rcv_convert_options *options, rcv_notes *notes,
                            rcv_error *error) {
  rcv_tex_style *style = job->style;
  RCV_TRY(rcv_tex_source_open(&job->source, style->font, error));
  style->features = job->source.features;
  style->is_monospaced = job->source.is_monospaced;
  RCV_TRY(rcv_tex_repertoire_gather(&job->repertoire, &job->source, error));
  rcv_tex_coverage_add(&job->files->coverage, &job->repertoire,
                       rcv_font_get_metadata(style->font)->full_name);
  choose_font_name(job, notes);
  rcv_buffer *program =
      add_file(job->files, RCV_TEX_FILE_PFB, rcv_tex_style_file(job->family, style));
  job->metrics = malloc(sizeof *job->metrics);
  if (!program || !job->metrics) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_tex_write_type1(style->font, job->font_name, &job->repertoire, options, program,
                              notes, error));
  RCV_TRY(rcv_tex_kerning_read(&job->kerning, &job->source, &job->repertoire, error));
  for (size_t i = 0; i < job->repertoire.fonts.count; i++)
    RCV_TRY(add_font(job, &job->repertoire.fonts.items[i], error));
  if (job->largest_dropped_kern > 0)
    RCV_NOTE(notes, RCV_NOTE_DATA_LOST,
             "a TFM has no room for all its kerning, so pairs of up to %d thousandths of an em are "
             "left out",
             job->largest_dropped_kern);
  return RCV_OK;
}

rcv_status rcv_tex_add_style(rcv_tex_files *files, const rcv_tex_family *family,
                             rcv_tex_style *style, const rcv_convert_options *options,
                             rcv_notes *notes, rcv_error *error) {
  style_job job = {.files = files, .family = family, .style = style};
  const rcv_status status = add_style(&job, options, notes, error);
  free(job.metrics);
  rcv_tex_kerning_free(&job.kerning);
  rcv_tex_repertoire_free(&job.repertoire);
  rcv_tex_source_close(&job.source);
  return status;
}
