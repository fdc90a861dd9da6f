#include "write/fea/text/lookup_names.h"

#include <stdio.h>
#include <string.h>

void rcv_fea_make_name(rcv_fea_job *job, rcv_lookup_tallies *counts, uint32_t feature,
                       const char *kind, rcv_fea_name *name) {
  const rcv_lookup_tally fresh = {rcv_fea_tag(feature), {0, 0}};
  size_t i = 0;
  while (i < counts->count && strcmp(counts->items[i].feature.text, fresh.feature.text) != 0) i++;
  if (i == counts->count && !RCV_PUSH(*counts, fresh)) job->out_of_memory = true;
  if (!rcv_fea_spend(job, i / 4)) return;
  (void)snprintf(name->text, sizeof name->text, "%s_%.12s%s%u", fresh.feature.text,
                 kind ? kind : "", kind ? "_" : "", ++counts->items[i].counts[kind != NULL]);
}

rcv_part_name rcv_fea_part_name(const rcv_fea_name *name, uint32_t part) {
  rcv_part_name result;
  if (name->part_count > 1)
    (void)snprintf(result.text, sizeof result.text, "%s_part%u", name->text, part + 1);
  else
    (void)snprintf(result.text, sizeof result.text, "%s", name->text);
  return result;
}

void rcv_fea_print_references(rcv_fea_printer *printer, const rcv_fea_name *name,
                              const char *before, const char *after) {
  for (uint32_t part = 0; part < name->part_count && rcv_fea_can_print(printer); part++)
    rcv_buffer_printf(&printer->block, "%slookup %s%s", before, rcv_fea_part_name(name, part).text,
                      after);
}
