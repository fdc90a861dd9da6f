/* UFO 3, the folder that font editors exchange. */
#include "write/ufo/writer.h"

#include <stdio.h>

#include "spec/tags.h"
#include "write/losses.h"
#include "write/numbers.h"
#include "write/ufo/plist.h"
#include "write/ufo/ufo.h"

rcv_status rcv_ufo_encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                                rcv_error *error) {
  enum { OFFSET_PLACES = 10 }; /* offsets are multiples of 2^-10 */
  const rcv_glyph_master *master = &glyph->masters[0];
  rcv_ufo_add_contours(master->outline, rcv_exact_places(master->outline), encoded);
  for (size_t i = 0; i < glyph->component_count; i++)
    rcv_ufo_add_component(draft->source, &master->components[i], OFFSET_PLACES, encoded);
  return rcv_buffer_status(encoded, error);
}

enum { MAX_FOLDER_SIZE = 128 };

typedef struct layer_folder {
  char name[MAX_FOLDER_SIZE];
} layer_folder;

static layer_folder folder_of(const char *layer) {
  layer_folder folder;
  (void)snprintf(folder.name, sizeof folder.name, "glyphs.%s", layer);
  return folder;
}

static void add_layer_entry(rcv_plist *layers, const char *name, const char *folder) {
  rcv_plist_open(layers, NULL, RCV_PLIST_ARRAY);
  rcv_plist_string(layers, NULL, name);
  rcv_plist_string(layers, NULL, folder);
  rcv_plist_close(layers);
}

static void add_structure(const rcv_ufo_master *master, rcv_output *output) {
  rcv_plist meta = rcv_plist_start(RCV_PLIST_DICTIONARY);
  rcv_plist_string(&meta, "creator", "recurve");
  rcv_plist_number(&meta, "formatVersion", 3);
  rcv_plist_finish(&meta, "metainfo.plist", output);
  rcv_plist layers = rcv_plist_start(RCV_PLIST_ARRAY);
  add_layer_entry(&layers, "public.default", "glyphs");
  for (size_t i = 0; i < master->layer_count; i++)
    add_layer_entry(&layers, master->layers[i], folder_of(master->layers[i]).name);
  rcv_plist_finish(&layers, "layercontents.plist", output);
}

static void add_lib(const rcv_draft *draft, const rcv_features *features, rcv_output *output) {
  rcv_plist lib = rcv_plist_start(RCV_PLIST_DICTIONARY);
  rcv_plist_number(&lib, "public.openTypePostUnderlinePosition",
                   rcv_round(rcv_font_get_metadata(draft->source)->underline_top));
  rcv_ufo_add_sequences(draft, &lib);
  rcv_ufo_add_feature_keys(draft->source, features, &lib);
  rcv_plist_open(&lib, "public.glyphOrder", RCV_PLIST_ARRAY);
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++)
    rcv_plist_string(&lib, NULL, rcv_font_get_glyph_name(draft->source, glyph));
  rcv_plist_finish(&lib, "lib.plist", output);
}

static rcv_status note_losses(const rcv_font *font, rcv_output *output, rcv_error *error) {
  rcv_buffer losses = {0};
  const bool has_losses = rcv_list_losses_except(font, "GSUBGPOSvmtx", &losses);
  const rcv_status status = rcv_buffer_status(&losses, error);
  if (has_losses && status == RCV_OK)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_DATA_LOST, "the UFO leaves out the font's %.*s",
             (int)losses.size, (const char *)losses.data);
  rcv_buffer_free(&losses);
  if (rcv_font_table(font, RCV_TAG_VORG).size > 0 && !rcv_font_has_vertical_metrics(font))
    RCV_NOTE_TABLE(
        rcv_output_notes(output), RCV_NOTE_FORMAT_LIMIT, RCV_TAG_VORG,
        "dropped table VORG: a UFO's compiler needs vmtx beside it, which the font lacks");
  return status;
}

static rcv_status add_files(const rcv_draft *draft, rcv_features *features, rcv_output *output,
                            rcv_error *error) {
  add_lib(draft, features, output);
  rcv_ufo_add_feature_file(features, output);
  RCV_TRY(rcv_ufo_add_font_info(draft, output, error));
  RCV_TRY(rcv_ufo_add_kerning(draft->source, &features->kerning, output, error));
  RCV_TRY(rcv_ufo_add_glyphs(draft, "glyphs", features, output, error));
  return note_losses(draft->source, output, error);
}

rcv_status rcv_ufo_add_master(const rcv_draft *draft, const rcv_ufo_master *master,
                              rcv_output *output, rcv_error *error) {
  const rcv_feature_options options = {.position = master->position,
                                       .is_master = draft->options->variable};
  add_structure(master, output);
  rcv_features features;
  rcv_status status =
      rcv_features_make(draft->source, &options, &features, rcv_output_notes(output), error);
  if (status == RCV_OK) status = add_files(draft, &features, output, error);
  rcv_features_free(&features);
  return status;
}

rcv_status rcv_ufo_add_layer(const rcv_draft *draft, const char *name, rcv_output *output,
                             rcv_error *error) {
  const rcv_features none = {0};
  return rcv_ufo_add_glyphs(draft, folder_of(name).name, &none, output, error);
}

rcv_status rcv_assemble_ufo(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  const rcv_ufo_master only = {.position = rcv_font_position(draft->source)};
  return rcv_ufo_add_master(draft, &only, output, error);
}
