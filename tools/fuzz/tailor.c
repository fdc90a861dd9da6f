/* The input is a TrueType or OpenType font file. Its layout and metrics tables go through our side
 * of the subsetter, without HarfBuzz, which would turn away most of them first. Then its last
 * feature is frozen. */
#include <recurve/tailor.h>

#include "load/font.h"
#include "spec/tags.h"
#include "tailor/layout_subset.h"
#include "tailor/metrics_subset.h"
#include "tailor/subset_losses.h"

/* The aliased table stands for a cut that keeps everything. */
static void cut_layout(rcv_bytes source, rcv_buffer *cut) {
  rcv_layout_subset subset = {.source = {.name = "layout", .reader = {source, false}}};
  if (rcv_layout_subset_start(&subset, NULL) == RCV_OK)
    (void)rcv_layout_subset_finish(&subset, (rcv_bytes){subset.aliased.data, subset.aliased.size},
                                   cut, NULL);
  rcv_layout_subset_free(&subset);
}

static void cut_table(const rcv_tables *tables, rcv_table source) {
  uint16_t old_ids[] = {0, 1, 3, 4, 9, 200};
  const rcv_renumbering ids = {.new_count = RCV_COUNT_OF(old_ids), .old_ids = old_ids};
  rcv_buffer cut = {0};
  rcv_notes notes = {0};
  if (source.tag == RCV_TAG_GSUB || source.tag == RCV_TAG_GPOS) cut_layout(source.bytes, &cut);
  if (source.tag == RCV_TAG_HVAR || source.tag == RCV_TAG_VVAR)
    (void)rcv_metrics_subset(source, &ids, &cut, NULL);
  rcv_mend_subset_losses(tables, &ids, source.tag, &cut, &notes);
  rcv_notes_free(&notes);
  rcv_buffer_free(&cut);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  size_t count;
  const rcv_table *own = rcv_font_tables(font, &count);
  rcv_tables tables = {0};
  for (size_t i = 0; i < count && RCV_PUSH(tables, own[i]);) i++;
  for (size_t i = 0; i < tables.count; i++) cut_table(&tables, tables.items[i]);
  free(tables.items);
  rcv_tailor_options options;
  rcv_tailor_options_init(&options, sizeof options);
  for (uint32_t i = 0; rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i); i++)
    options.freeze = rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i);
  (void)rcv_font_tailor(font, &options, NULL);
  rcv_font_destroy(font);
  return 0;
}
