#include "write/fea/job.h"

void *rcv_fea_allocate(rcv_fea_job *job, size_t count, size_t size) {
  void *block = calloc(count + 1, size);
  if (block && RCV_PUSH(job->blocks, block)) return block;
  free(block);
  job->out_of_memory = true;
  return NULL;
}

bool rcv_fea_spend(rcv_fea_job *job, size_t steps) {
  job->out_of_memory |= job->sets.failed;
  return rcv_layout_spend(&job->gpos.rules.table, steps) &&
         rcv_layout_spend(&job->gsub.rules.table, 0) && rcv_layout_spend(&job->gdef, 0) &&
         !job->out_of_memory;
}

uint32_t rcv_automatic_feature_tag(rcv_automatic_feature feature) {
  static const uint32_t tags[] = {RCV_TAG('k', 'e', 'r', 'n'), RCV_TAG('d', 'i', 's', 't'),
                                  RCV_TAG('m', 'a', 'r', 'k'), RCV_TAG('a', 'b', 'v', 'm'),
                                  RCV_TAG('b', 'l', 'w', 'm'), RCV_TAG('m', 'k', 'm', 'k')};
  return tags[feature];
}

bool rcv_fea_skips(rcv_fea_job *job, rcv_glyph_filter filter, uint32_t glyph) {
  if (rcv_gdef_has_classes(&job->gdef)) return rcv_gdef_skips(&job->gdef, filter, glyph);
  /* The flags from this one up all concern marks, and no mark is in a set or class. */
  return filter.flags >= RCV_LOOKUP_IGNORE_MARKS &&
         rcv_fea_category(job, glyph) == RCV_CATEGORY_MARK;
}
