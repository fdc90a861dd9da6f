/* The file has the lookups in the font's order, which is the order in which they apply. Each
 * feature follows the last of its lookups. */

#include "write/fea/text/file_text.h"

#include "base/sorting.h"
#include "spec/tags.h"
#include "write/fea/text/feature_text.h"
#include "write/fea/text/gdef.h"
#include "write/fea/text/lookup_text.h"

typedef struct feature_place {
  uint32_t tag;
  uint32_t lookup_count; /* how many lookups go before it */
} feature_place;

static int compare_tags(const void *a, const void *b) {
  const feature_place *first = a, *second = b;
  return (first->tag > second->tag) - (first->tag < second->tag);
}

static int compare_places(const void *a, const void *b) {
  const feature_place *first = a, *second = b;
  if (first->lookup_count == second->lookup_count) return compare_tags(a, b);
  return first->lookup_count < second->lookup_count ? -1 : 1;
}

static int compare_tags_latest_first(const void *a, const void *b) {
  return compare_tags(a, b) ? compare_tags(a, b) : compare_places(b, a);
}

static size_t place_features(const rcv_script_list *systems, feature_place *places) {
  for (size_t i = 0; i < systems->features.count; i++) {
    const rcv_system_feature *feature = &systems->features.items[i];
    const rcv_id_list lookups = rcv_list_pool_get(&systems->lookup_lists, feature->lookups);
    places[i] =
        (feature_place){feature->tag, lookups.count ? lookups.ids[lookups.count - 1] + 1U : 0};
  }
  const size_t count = rcv_sort_unique(places, systems->features.count, sizeof *places,
                                       compare_tags_latest_first, compare_tags);
  qsort(places, count, sizeof *places, compare_places);
  return count;
}

/* ufo2ft and font editors put the feature that they make where they find this comment. */
static void write_automatic_features(rcv_fea_printer *printer, uint32_t place) {
  for (rcv_automatic_feature feature = 0; feature < RCV_AUTOMATIC_COUNT; feature++) {
    if (printer->job->places[feature] != place) continue;
    const rcv_tag_text name = rcv_fea_tag(rcv_automatic_feature_tag(feature));
    rcv_buffer_printf(&printer->block,
                      "# The compiler makes this from %s.\nfeature %s {\n" RCV_FEA_INDENT
                      "# Automatic Code\n} %s;\n",
                      RCV_KERNING_FEATURES >> feature & 1 ? "kerning.plist" : "the glyphs' anchors",
                      name.text, name.text);
    rcv_fea_end_block(printer);
  }
}

static void note_losses(const rcv_lookup_writer *writer) {
  rcv_notes *notes = writer->printer->job->notes;
  const rcv_rules *rules = &writer->table->rules;
  const uint32_t tag = rcv_tag_from_text(rules->table.name);
  if (rules->yields_missing_glyphs)
    RCV_NOTE_TABLE(notes, RCV_NOTE_REPAIRED, tag,
                   "left out substitutions by glyphs that the font does not have");
  if (writer->lost_recursion)
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, tag,
                   "left out the calls by which lookups of %s reach themselves or nest over 64 "
                   "deep, which a feature file cannot say",
                   rules->table.name);
  if (writer->splits_ligatures_unsafely)
    RCV_NOTE_TABLE(
        notes, RCV_NOTE_DATA_LOST, tag,
        "ligatures of one glyph need a lookup of their own in a feature file, where they "
        "also replace ligatures that the font left alone");
}

static void write_table(rcv_fea_printer *printer, rcv_fea_table *table,
                        rcv_lookup_tallies *counts) {
  feature_place *places =
      rcv_fea_allocate(printer->job, table->systems.features.count, sizeof *places);
  if (!places) return;
  const feature_place *end = places + place_features(&table->systems, places);
  rcv_lookup_writer writer = {.printer = printer, .table = table, .name_counts = counts};
  for (uint32_t i = 0; i <= table->rules.lookup_count && rcv_fea_can_print(printer); i++) {
    for (; places < end && places->lookup_count == i && rcv_fea_can_print(printer); places++)
      rcv_fea_write_feature(printer, table, places->tag);
    if (table->rules.is_gpos) write_automatic_features(printer, i);
    if (table->rules.lookups[i].is_in_feature && !table->lookups[i].is_in_kerning)
      rcv_fea_write_lookup(&writer, (uint16_t)i);
  }
  if (rcv_fea_can_print(printer)) rcv_fea_write_placeholder(printer, table);
  note_losses(&writer);
  free(writer.relays.items);
  free(writer.glyphs.items);
}

rcv_status rcv_fea_write_file(rcv_fea_job *job, rcv_error *error) {
  rcv_fea_printer printer;
  rcv_lookup_tallies counts = {0};
  rcv_status status = RCV_OK;
  rcv_fea_printer_open(&printer, job);
  if (rcv_fea_can_print(&printer)) {
    rcv_fea_write_language_systems(&printer);
    const size_t start = printer.file->size;
    write_table(&printer, &job->gsub, &counts);
    write_table(&printer, &job->gpos, &counts);
    if (rcv_fea_can_print(&printer)) status = rcv_fea_write_gdef(&printer, error);
    /* The last block leaves an empty line. */
    printer.file->size = printer.file->size > start ? printer.file->size - 1 : 0;
  }
  if (printer.file->size + printer.block.size >= RCV_MAX_FEATURE_FILE_SIZE)
    status = RCV_FAIL(error, RCV_ERROR_LIMIT, "the feature file would be over %d MB",
                      RCV_MAX_FEATURE_FILE_SIZE >> 20);
  rcv_fea_printer_close(&printer);
  free(counts.items);
  return status;
}
