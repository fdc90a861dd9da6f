/* Which bases of which attachments the compiler can be trusted with. */
#ifndef RCV_WRITE_FEA_AUTOMATIC_ANCHOR_CHOICE_H
#define RCV_WRITE_FEA_AUTOMATIC_ANCHOR_CHOICE_H

#include "write/fea/automatic/attachments.h"
#include "write/fea/scripts.h"

/* With more than this, comparing each with each is too slow, and all stay in the feature file. */
enum { RCV_MAX_ATTACHMENTS = 512 };

typedef struct rcv_anchor_plan {
  rcv_fea_job *job;
  const rcv_mark_route *routes;
  rcv_attachment *attachments; /* where two apply to one mark, the later one wins */
  size_t count;
} rcv_anchor_plan;

/* Lists the attachments of the lookups in features, and sets the job's `is_anchor` for each base
 * that would compile alike if the order of lookups did not matter. */
void rcv_choose_anchors(rcv_anchor_plan *plan);

static inline bool rcv_base_is_anchor(const rcv_fea_job *job, const rcv_base_walk *walk) {
  return job->is_anchor[rcv_base_walk_item(walk, 0)];
}

void rcv_base_set_anchor(rcv_fea_job *job, const rcv_base_walk *walk, bool is_anchor);

#endif
