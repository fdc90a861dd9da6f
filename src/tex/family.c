/* The way from fonts to a TeX tree: the family's name, its series and shapes, each style's files,
 * and then the files that LaTeX reads. */
#include <recurve/tex.h>
#include <string.h>

#include "base/options.h"

#include "convert/warnings.h"
#include "tex/latex.h"
#include "tex/style_files.h"

static const rcv_tex_options default_options = {
    .size = sizeof(rcv_tex_options), .remove_overlaps = true, .hints = true};

void rcv_tex_options_init(rcv_tex_options *options, size_t size) {
  rcv_options_init(options, size, &default_options, sizeof default_options);
}

static rcv_status choose_name(rcv_tex_family *family, const char *given, rcv_error *error) {
  const char *first = rcv_font_get_info(family->styles[0].font)->family_name;
  for (size_t i = 1; !given && i < family->style_count; i++) {
    const char *other = rcv_font_get_info(family->styles[i].font)->family_name;
    if (strcmp(other, first) != 0)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "'%s' and '%s' are two families; write them one at a time, or join them with "
                      "--family NAME",
                      first, other);
  }
  bool failed = false;
  family->name = rcv_tex_word_from(given ? given : first, &failed);
  if (failed) return RCV_FAIL_MEMORY(error);
  if (*family->name.text) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                  "the family name '%s' has no Latin letter or digit to name a package with; give "
                  "one with --family",
                  given ? given : first);
}

static bool has_note(const rcv_notes *notes, const char *text) {
  for (size_t i = 0; i < notes->list.count; i++)
    if (strcmp(notes->list.items[i].text, text) == 0) return true;
  return false;
}

/* The styles of a family share a licence, so a note on that is given once. */
static void copy_notes(const rcv_notes *own, const char *style_name, rcv_notes *notes) {
  notes->failed |= own->failed;
  for (size_t i = 0; i < own->list.count; i++) {
    const rcv_note *note = &own->list.items[i];
    if (note->code != RCV_NOTE_LICENSE)
      RCV_NOTE(notes, note->code, "%s: %s", style_name, note->text);
    else if (!has_note(notes, note->text))
      RCV_NOTE(notes, note->code, "%s", note->text);
  }
}

static rcv_status add_style(rcv_tex_files *files, const rcv_tex_family *family,
                            rcv_tex_style *style, const rcv_convert_options *options,
                            rcv_notes *notes, rcv_error *error) {
  const char *name = rcv_font_get_metadata(style->font)->full_name;
  rcv_output *own = rcv_output_create();
  if (!own) return RCV_FAIL_MEMORY(error);
  rcv_font_add_notes(style->font, false, own);
  const rcv_status status =
      rcv_tex_add_style(files, family, style, options, rcv_output_notes(own), error);
  if (status != RCV_OK) rcv_error_add_context(error, "%s", name);
  copy_notes(rcv_output_notes(own), name, notes);
  rcv_output_destroy(own);
  return status;
}

static rcv_status make_tree(rcv_tex_family *family, const rcv_tex_options *options,
                            rcv_tex_files *files, rcv_output *output, rcv_error *error) {
  rcv_convert_options type1;
  rcv_convert_options_init(&type1, sizeof type1);
  type1.format = RCV_FORMAT_PFB;
  type1.fit = options->fit;
  type1.tolerance = options->tolerance;
  type1.remove_overlaps = options->remove_overlaps;
  type1.hints = options->hints;
  type1.jobs = options->jobs;

  rcv_notes *notes = rcv_output_notes(output);
  RCV_TRY(choose_name(family, options->family, error));
  RCV_TRY(rcv_tex_sort_styles(family, notes, error));
  for (size_t i = 0; i < family->style_count; i++)
    RCV_TRY(add_style(files, family, &family->styles[i], &type1, notes, error));
  rcv_tex_add_latex_files(family, &files->coverage, output);
  rcv_tex_add_file(output, family, RCV_TEX_FILE_MAP, family->name.text, &files->map);
  for (size_t i = 0; i < files->list.count; i++) {
    rcv_tex_file *file = &files->list.items[i];
    rcv_tex_add_file(output, family, file->kind, file->name.text, &file->contents);
  }
  rcv_tex_note_styles(family, notes);
  rcv_tex_coverage_note(&files->coverage, notes);
  return options->strict ? rcv_fail_on_warnings(output, error) : RCV_OK;
}

rcv_status rcv_make_tex_family(rcv_font *const *fonts, size_t font_count,
                               const rcv_tex_options *options, rcv_output **output,
                               rcv_error *error) {
  *output = NULL;
  rcv_tex_options chosen = default_options;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  if (font_count == 0) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a family needs a font");
  if (font_count > RCV_MAX_TEX_STYLES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a family has at most %d styles, and these are %zu",
                    RCV_MAX_TEX_STYLES, font_count);
  rcv_tex_family family = {.styles = calloc(font_count, sizeof *family.styles),
                           .style_count = font_count};
  for (size_t i = 0; family.styles && i < font_count; i++) family.styles[i].font = fonts[i];
  rcv_tex_files files = {0};
  rcv_output *made = rcv_output_create();
  rcv_status status = RCV_OK;
  if (made && family.styles)
    status = make_tree(&family, &chosen, &files, made, error);
  else
    status = RCV_FAIL_MEMORY(error);
  rcv_tex_files_free(&files);
  free(family.styles);
  return rcv_output_finish(made, status, output, error);
}
