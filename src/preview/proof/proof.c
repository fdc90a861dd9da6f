#include <recurve/proof.h>

#include <string.h>

#include "base/options.h"
#include "preview/proof/rows.h"
#include "preview/proof/sections.h"
#include "text/shape_text.h"

/* The text is set anew for each size and instance, and only its start is ever seen. */
enum { MAX_TEXT_BYTES = 20000 };

static const rcv_proof_options defaults = {.size = sizeof defaults};

void rcv_proof_options_init(rcv_proof_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static rcv_status check_options(const rcv_proof_options *options, size_t font_count,
                                rcv_error *error) {
  if (font_count == 0) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a proof needs a font");
  if ((unsigned)options->paper > RCV_PAPER_LETTER)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no paper %d", (int)options->paper);
  if (options->text && strlen(options->text) > MAX_TEXT_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a proof's text is at most %d bytes; shorten it",
                    MAX_TEXT_BYTES);
  return RCV_OK;
}

static void name_pages(rcv_proof_document *document, const rcv_proof_options *options) {
  const rcv_font_info *info = rcv_font_get_info(document->columns[0].font);
  document->title = rcv_font_caption(document->columns[0].font);
  document->footer = (rcv_caption){0};
  if (document->column_count == 1) {
    rcv_caption_add(&document->footer, "%s%s%.*s", info->postscript_name,
                    *info->version ? "  ·  " : "", (int)strcspn(info->version, ";"), info->version);
    return;
  }
  const rcv_caption other = rcv_font_caption(document->columns[1].font);
  if (strcmp(other.text, document->title.text) != 0)
    rcv_caption_add(&document->title, " and %s", other.text);
  for (size_t i = 0; i < document->column_count; i++) {
    rcv_caption_add(&document->column_labels[i], "%s",
                    options->labels && options->labels[i]
                        ? options->labels[i]
                        : rcv_font_caption(document->columns[i].font).text);
    rcv_caption_add(&document->footer, "%s%s", i ? "  ·  " : "", document->column_labels[i].text);
  }
}

static void add_sections(rcv_proof_document *document, const rcv_proof_options *options,
                         const rcv_diff *diff, rcv_output *output) {
  rcv_proof_samples samples = {.count = 0};
  const bool has_samples =
      rcv_choose_proof_samples(document->columns[0].font, options->text, &samples);
  if (rcv_proof_require(document, has_samples)) {
    name_pages(document, options);
    if (document->page_count == 0) rcv_scene_set_title(document->scene, document->title.text);
    rcv_proof_add_overview(document, &samples);
    if (diff) rcv_proof_add_differences(document, diff);
    rcv_proof_add_waterfall(document, &samples);
    for (size_t i = 0; i < document->column_count; i++)
      rcv_text_block_note_missing(&document->blocks[i], output);
    rcv_proof_add_paragraphs(document, &samples);
    rcv_proof_add_instances(document, &samples);
    rcv_proof_add_features(document, &samples);
    rcv_proof_add_glyph_grid(document, &samples, diff);
  }
  for (size_t i = 0; i < document->column_count && document->status == RCV_OK; i++)
    rcv_glyph_drawer_add_notes(&document->columns[i].drawer, 1, document->notes);
  rcv_proof_samples_free(&samples);
}

static void add_pair(rcv_proof_document *document, rcv_font *const *fonts,
                     const rcv_proof_options *options, rcv_output *output) {
  rcv_diff *diff = NULL;
  for (size_t i = 0; i < 2; i++) rcv_proof_use_font(document, i, fonts[i]);
  if (RCV_PROOF_TRY(document, rcv_diff_create(fonts[0], fonts[1], NULL, &diff, &document->error)))
    add_sections(document, options, diff, output);
  rcv_diff_destroy(diff);
}

static void add_style(rcv_proof_document *document, rcv_font *font, const char *text) {
  rcv_proof_samples samples = {.count = 0};
  rcv_proof_use_font(document, 0, font);
  if (rcv_proof_require(document, rcv_choose_proof_samples(font, text, &samples))) {
    const rcv_font_info *info = rcv_font_get_info(font);
    const rcv_proof_row row = {.text = rcv_sample_string(&samples.items[0].paragraph),
                               .language = samples.items[0].language,
                               .size = 24};
    rcv_proof_add_row(document, row, info->style_name, info->family_name, 14);
  }
  rcv_proof_samples_free(&samples);
}

/* Several fonts are first shown together, a line each. */
static void add_each(rcv_proof_document *document, rcv_font *const *fonts, size_t count,
                     const rcv_proof_options *options, rcv_output *output) {
  if (count > 1) {
    const char *family = rcv_font_get_info(fonts[0])->family_name;
    for (size_t i = 1; i < count; i++)
      if (strcmp(rcv_font_get_info(fonts[i])->family_name, family) != 0) family = "";
    rcv_caption_add(&document->title, "%s", *family ? family : "Fonts");
    rcv_caption_add_count(&document->footer, count, "font");
    rcv_scene_set_title(document->scene, document->title.text);
    rcv_proof_begin_section(document, "Styles", document->title.text, NULL);
  }
  for (size_t pass = count == 1; pass < 2; pass++)
    for (size_t i = 0; i < count && document->status == RCV_OK; i++) {
      if (pass == 0) {
        add_style(document, fonts[i], options->text);
      } else {
        rcv_proof_use_font(document, 0, fonts[i]);
        add_sections(document, options, NULL, output);
      }
      if (document->status != RCV_OK && count > 1)
        rcv_error_add_context(&document->error, "%s", rcv_font_get_info(fonts[i])->postscript_name);
    }
}

/* A font of images has no outlines to compare. */
static bool are_compared(rcv_font *const *fonts, size_t count, const rcv_proof_options *options) {
  return count == 2 && !options->separate && rcv_font_get_info(fonts[0])->kind != RCV_FONT_BITMAP &&
         rcv_font_get_info(fonts[1])->kind != RCV_FONT_BITMAP;
}

rcv_status rcv_proof(rcv_font *const *fonts, size_t font_count, const rcv_proof_options *options,
                     rcv_output **output, rcv_error *error) {
  *output = NULL;
  rcv_proof_options chosen = defaults;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  RCV_TRY(check_options(&chosen, font_count, error));
  rcv_output *made = rcv_output_create();
  if (!made) return RCV_FAIL_MEMORY(error);
  const bool is_pair = are_compared(fonts, font_count, &chosen);
  rcv_proof_document document = {.notes = rcv_output_notes(made), .palette = chosen.palette};
  rcv_proof_start(&document, chosen.paper, is_pair ? 2 : 1);
  if (document.status == RCV_OK && is_pair)
    add_pair(&document, fonts, &chosen, made);
  else if (document.status == RCV_OK)
    add_each(&document, fonts, font_count, &chosen, made);
  if (!RCV_PROOF_TRY(&document, rcv_scene_finish(document.scene, made, &document.error)) && error)
    *error = document.error;
  rcv_proof_free(&document);
  return rcv_output_finish(made, document.status, output, error);
}
