#include "write/fea/features.h"

#include "layout/rules/lookup_reader.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"
#include "write/fea/automatic/anchors.h"
#include "write/fea/automatic/kerning_plan.h"
#include "write/fea/systems.h"
#include "write/fea/text/file_text.h"
#include "write/fea/text/gdef.h"

static rcv_layout layout_of(const rcv_fea_job *job, const char *name) {
  const rcv_buffer *afm_gsub = &rcv_font_afm_ligatures(job->font)->gsub;
  const uint32_t tag = rcv_tag_from_text(name);
  const rcv_bytes bytes = tag == RCV_TAG_GSUB && afm_gsub->size > 0
                              ? (rcv_bytes){afm_gsub->data, afm_gsub->size}
                              : rcv_font_table(job->font, tag);
  return (rcv_layout){.name = name, .reader = {bytes, false}, .position = job->options->position};
}

static void open_table(rcv_fea_job *job, rcv_fea_table *table, const char *name) {
  table->rules = (rcv_rules){.table = layout_of(job, name),
                             .is_gpos = table == &job->gpos,
                             .glyph_count = job->glyph_count,
                             .sets = &job->sets};
  rcv_layout *layout = &table->rules.table;
  rcv_rules_open(&table->rules);
  if (layout->reader.bytes.size > 0)
    rcv_script_list_read(&table->systems, layout,
                         job->options->is_master ? 0 : rcv_layout_find_substitutions(layout));
}

static rcv_status run(rcv_fea_job *job, rcv_error *error) {
  rcv_list_pool_add_singletons(&job->sets, job->glyph_count);
  job->gdef = layout_of(job, "GDEF");
  open_table(job, &job->gsub, "GSUB");
  open_table(job, &job->gpos, "GPOS");
  if (job->gsub.systems.has_too_many || job->gpos.systems.has_too_many)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has over %d scripts and languages",
                    RCV_MAX_LANGUAGE_SYSTEMS);
  if (rcv_fea_spend(job, 0)) rcv_fea_join_systems(job);
  if (rcv_fea_spend(job, 0)) rcv_rules_read(&job->gsub.rules);
  if (rcv_fea_spend(job, 0)) rcv_rules_read(&job->gpos.rules);
  if (rcv_fea_spend(job, 0)) rcv_fea_find_categories(job);
  if (rcv_fea_spend(job, 0)) RCV_TRY(rcv_fea_plan_kerning(job, error));
  if (rcv_fea_spend(job, 0)) rcv_fea_plan_anchors(job);
  if (rcv_fea_spend(job, 0)) RCV_TRY(rcv_fea_write_file(job, error));
  if (job->out_of_memory) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_layout_status(&job->gsub.rules.table, error));
  RCV_TRY(rcv_layout_status(&job->gpos.rules.table, error));
  return rcv_layout_status(&job->gdef, error);
}

rcv_status rcv_features_make(rcv_font *font, const rcv_feature_options *options,
                             rcv_features *features, rcv_notes *notes, rcv_error *error) {
  *features = (rcv_features){0};
  rcv_fea_job job = {.font = font,
                     .charmap = options->is_master ? rcv_font_source_charmap(font)
                                                   : rcv_font_charmap_for_gsub(font),
                     .options = options,
                     .result = features,
                     .notes = notes,
                     .glyph_count = rcv_font_get_info(font)->glyph_count};
  for (size_t i = 0; i < RCV_AUTOMATIC_COUNT; i++) job.places[i] = RCV_NO_PLACE;
  const rcv_status status = run(&job, error);
  rcv_rules_free(&job.gsub.rules);
  rcv_rules_free(&job.gpos.rules);
  rcv_script_list_free(&job.gsub.systems);
  rcv_script_list_free(&job.gpos.systems);
  rcv_list_pool_free(&job.sets);
  free(job.systems.items);
  for (size_t i = 0; i < job.blocks.count; i++) free(job.blocks.items[i]);
  free(job.blocks.items);
  return status;
}

void rcv_features_free(rcv_features *features) {
  rcv_buffer_free(&features->text);
  rcv_kerning_free(&features->kerning);
  free(features->anchors.items);
  free(features->categories);
  *features = (rcv_features){0};
}

const rcv_feature_anchor *rcv_features_anchors_of(const rcv_features *features, uint32_t glyph,
                                                  size_t *count) {
  const rcv_feature_anchor *anchors = features->anchors.items;
  size_t first = 0;
  for (size_t end = features->anchors.count; first < end;) {
    const size_t middle = (first + end) / 2;
    if (anchors[middle].glyph < glyph)
      first = middle + 1;
    else
      end = middle;
  }
  for (*count = 0; first + *count < features->anchors.count;) {
    if (anchors[first + *count].glyph != glyph) break;
    ++*count;
  }
  return *count ? anchors + first : NULL;
}
