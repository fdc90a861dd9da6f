/* Each OpenType feature, off and on. */
#include <hb-ot.h>
#include <string.h>

#include "diff/features.h"
#include "load/font.h"
#include "preview/proof/feature_names.h"
#include "preview/proof/feature_samples.h"
#include "preview/proof/rows.h"
#include "preview/proof/sections.h"

#define SAMPLE_SIZE 17.0
#define TAG_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

enum { TAG_LENGTH = 4, MAX_FEATURES = 400, MAX_LANGUAGES = 48, MAX_LANGUAGES_SHOWN = 6 };

typedef struct feature_pages {
  rcv_proof_document *document;
  rcv_font *font; /* whose features are being listed */
  hb_face_t *face;
  rcv_feature_finder *finder;
  bool has_begun;
  rcv_buffer unshown; /* the tags of features for which no text was found */
} feature_pages;

/* Stylistic sets and character variants may have names of the designer's. */
static rcv_caption name_feature(const feature_pages *self, const char *tag) {
  rcv_caption name = {0};
  const rcv_known_feature *known = rcv_find_known_feature(tag);
  const int number = (int)strtol(tag + 2, NULL, 10);
  if (known)
    rcv_caption_add(&name, "%s", known->name);
  else if (number > 0 && (strncmp(tag, "ss", 2) == 0 || strncmp(tag, "cv", 2) == 0))
    rcv_caption_add(&name, "%s %d", *tag == 's' ? "Stylistic set" : "Character variant", number);
  else
    rcv_caption_add(&name, "Feature %s", tag);
  hb_ot_name_id_t id = HB_OT_NAME_ID_INVALID;
  hb_tag_t listed;
  for (unsigned i = 0, count = 1; count > 0 && !known && id == HB_OT_NAME_ID_INVALID; i++) {
    hb_ot_layout_table_get_feature_tags(self->face, HB_OT_TAG_GSUB, i, &count, &listed);
    if (count > 0 && listed == hb_tag_from_string(tag, -1))
      hb_ot_layout_feature_get_name_ids(self->face, HB_OT_TAG_GSUB, i, &id, NULL, NULL, NULL, NULL);
  }
  rcv_buffer own = {0};
  if (id != HB_OT_NAME_ID_INVALID) rcv_name_find(rcv_font_names(self->font), id, &own);
  if (rcv_proof_require(self->document, !own.failed) && own.size > 0)
    rcv_caption_add(&name, ": %.*s", (int)own.size, (const char *)own.data);
  rcv_buffer_free(&own);
  return name;
}

static void begin(feature_pages *self) {
  if (!self->has_begun)
    rcv_proof_begin_section(self->document, "Features", "OpenType features",
                            "Off in grey, on in black");
  self->has_begun = true;
}

static void add_sample(feature_pages *self, const rcv_feature_request *request, const char *text) {
  enum { ROW_SPACE = 4 };
  rcv_proof_document *document = self->document;
  rcv_caption title = name_feature(self, request->tag), remark = {0}, settings[2] = {0};
  rcv_caption_add(&remark, "%s", request->tag);
  if (request->system) rcv_caption_add(&title, ", language %s", rcv_tag_name(request->system).text);
  if (rcv_feature_kind_of(hb_tag_from_string(request->tag, -1)) != RCV_FEATURE_OPTIONAL)
    rcv_caption_add(&remark, ", automatic");
  rcv_proof_row rows[2];
  double height = ROW_SPACE;
  for (size_t i = 0; i < 2; i++) {
    settings[i] = rcv_feature_setting(request->tag, i == 1);
    rows[i] = (rcv_proof_row){.text = text,
                              .features = settings[i].text,
                              .language = request->language,
                              .size = SAMPLE_SIZE,
                              .shrinks = true,
                              .is_muted = i == 0};
    rcv_proof_set_row(document, &rows[i]);
    height += rows[i].height;
  }
  rows[0].size = rows[1].size = rcv_min(rows[0].size, rows[1].size);
  begin(self);
  rcv_proof_add_subheading(document, title.text, remark.text, height);
  rcv_proof_add_row(document, rows[0], "off", NULL, ROW_SPACE);
  rcv_proof_add_row(document, rows[1], "on", NULL, 0);
}

/* Returns "" if there is none. */
static const char *find_text(feature_pages *self, const rcv_feature_request *request) {
  const char *text;
  rcv_proof_document *document = self->document;
  return RCV_PROOF_TRY(document,
                       rcv_find_feature_sample(self->finder, request, &text, &document->error))
             ? text
             : "";
}

static size_t list_languages(const feature_pages *self, hb_tag_t languages[MAX_LANGUAGES]) {
  size_t count = 0;
  const unsigned script_count =
      hb_ot_layout_table_get_script_tags(self->face, HB_OT_TAG_GSUB, 0, NULL, NULL);
  for (unsigned script = 0; script < script_count; script++) {
    hb_tag_t tags[MAX_LANGUAGES];
    unsigned tag_count = MAX_LANGUAGES;
    hb_ot_layout_script_get_language_tags(self->face, HB_OT_TAG_GSUB, script, 0, &tag_count, tags);
    for (unsigned i = 0; i < tag_count && count < MAX_LANGUAGES; i++) {
      size_t at = 0;
      while (at < count && languages[at] != tags[i]) at++;
      if (at == count) languages[count++] = tags[i];
    }
  }
  return count;
}

/* Languages that change the same text are shown once. Returns how many are shown. */
static size_t add_languages(feature_pages *self, rcv_feature_request request) {
  hb_tag_t languages[MAX_LANGUAGES];
  rcv_caption shown[MAX_LANGUAGES_SHOWN] = {0};
  size_t shown_count = 0;
  const size_t count = list_languages(self, languages);
  for (size_t i = 0; i < count && shown_count < MAX_LANGUAGES_SHOWN; i++) {
    request.system = languages[i];
    request.language = hb_language_to_string(hb_ot_tag_to_language(languages[i]));
    const char *text = request.language ? find_text(self, &request) : "";
    bool is_new = *text != '\0';
    for (size_t k = 0; k < shown_count; k++)
      is_new &= strncmp(shown[k].text, text, sizeof shown[k].text - 1) != 0;
    if (!is_new) continue;
    rcv_caption_add(&shown[shown_count++], "%s", text);
    add_sample(self, &request, text);
  }
  return shown_count;
}

static void add_feature(feature_pages *self, const char *tag) {
  const rcv_feature_request request = {.tag = tag,
                                       .width = self->document->column_width / SAMPLE_SIZE};
  bool is_shown = false;
  if (strspn(tag, TAG_CHARACTERS) == TAG_LENGTH) {
    const char *text = find_text(self, &request);
    is_shown = *text != '\0';
    if (is_shown) add_sample(self, &request, text);
    if (strcmp(tag, "locl") == 0) is_shown |= add_languages(self, request) > 0;
  }
  if (!is_shown) rcv_buffer_printf(&self->unshown, "%s%s", self->unshown.size ? ", " : "", tag);
}

static bool has_feature(const rcv_font *font, const char *tag) {
  const char *own;
  for (uint32_t i = 0; (own = rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i)); i++)
    if (strcmp(own, tag) == 0) return true;
  return false;
}

static void add_features_of(feature_pages *self, size_t column, const rcv_proof_samples *samples) {
  rcv_proof_document *document = self->document;
  self->font = document->columns[column].font;
  hb_font_t *shaper;
  if (!RCV_PROOF_TRY(document, rcv_font_shaper(self->font, &shaper, &document->error)) ||
      !RCV_PROOF_TRY(document, rcv_feature_finder_create(self->font, samples, &self->finder,
                                                         &document->error)))
    return;
  self->face = hb_font_get_face(shaper);
  const char *tag;
  for (uint32_t i = 0; (tag = rcv_font_get_tag(self->font, RCV_TAGS_OF_FEATURES, i)); i++) {
    if (i == MAX_FEATURES) {
      RCV_NOTE(document->notes, RCV_NOTE_GENERAL, "the proof shows the first %d features",
               MAX_FEATURES);
      break;
    }
    if (column == 0 || !has_feature(document->columns[0].font, tag)) add_feature(self, tag);
  }
  /* A kern table, or the AFM of a Type 1 font, acts as these features do. */
  static const char *const implied[] = {"kern", "liga"};
  for (size_t i = 0; column == 0 && i < RCV_COUNT_OF(implied); i++) {
    const size_t unshown_size = self->unshown.size;
    if (!has_feature(self->font, implied[i]) &&
        !(document->column_count > 1 && has_feature(document->columns[1].font, implied[i])))
      add_feature(self, implied[i]);
    self->unshown.size = unshown_size;
  }
  rcv_feature_finder_destroy(self->finder);
}

void rcv_proof_add_features(rcv_proof_document *document, const rcv_proof_samples *samples) {
  feature_pages self = {.document = document};
  for (size_t i = 0; i < document->column_count; i++) add_features_of(&self, i, samples);
  const bool has_unshown = self.unshown.size > 0;
  rcv_buffer_u8(&self.unshown, '\0');
  if (rcv_proof_require(document, !self.unshown.failed) && has_unshown) {
    begin(&self);
    rcv_proof_add_subheading(document, "Not shown",
                             "No text was found that these change by themselves",
                             RCV_PROOF_CAPTION_LEADING);
    const double left = rcv_proof_column_left(document, 0);
    rcv_scene_fitted_label(document->scene, (rcv_point){left, document->y + RCV_PROOF_CAPTION_SIZE},
                           rcv_sample_string(&self.unshown),
                           (rcv_label_style){RCV_PROOF_CAPTION_SIZE + 1, RCV_INK, RCV_ALIGN_LEFT},
                           document->right - left);
  }
  rcv_buffer_free(&self.unshown);
}
