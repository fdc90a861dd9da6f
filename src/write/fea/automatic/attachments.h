/* An attachment is one mark class of one subtable: its marks, and the glyphs that they attach to,
 * which are called bases here even if they are ligatures or marks. It is what a pair of anchor
 * names, such as `top` and `_top`, stands for. */
#ifndef RCV_WRITE_FEA_AUTOMATIC_ATTACHMENTS_H
#define RCV_WRITE_FEA_AUTOMATIC_ATTACHMENTS_H

#include "write/fea/job.h"

typedef struct rcv_attachment {
  rcv_rule_type type;
  uint16_t lookup, mark_class;
  const rcv_rule_subtable *subtable;
  uint32_t marks;    /* the set of those that the lookup's flags let through */
  size_t base_count; /* all of them, whether they become anchors or not */
  bool can_be_anchors;
  bool is_below;
  char name[RCV_ANCHOR_NAME_SIZE - sizeof "_65535"];
} rcv_attachment;

/* Steps through the bases that have an anchor in an attachment's class, in glyph order. */
typedef struct rcv_base_walk {
  const rcv_rules *gpos;
  const rcv_attachment *attachment;
  size_t next_rule;
  uint16_t glyph;
  size_t component_count, first_item;
} rcv_base_walk;

static inline rcv_base_walk rcv_base_walk_start(const rcv_fea_job *job,
                                                const rcv_attachment *attachment) {
  return (rcv_base_walk){.gpos = &job->gpos.rules,
                         .attachment = attachment,
                         .next_rule = attachment->subtable->mark_count};
}

bool rcv_base_walk_next(rcv_base_walk *walk);

/* Which of GPOS's items holds the anchor of the base's component; it may hold 0. */
static inline size_t rcv_base_walk_item(const rcv_base_walk *walk, size_t component) {
  return walk->first_item + component * walk->attachment->subtable->mark_class_count;
}

/* Where the anchor of one of the attachment's marks is. */
size_t rcv_attachment_mark_anchor(const rcv_fea_job *job, const rcv_attachment *attachment,
                                  uint16_t mark);

/* "top", "center" or "bottom", by where the marks of the subtable's class go. */
const char *rcv_attachment_side(rcv_fea_job *job, const rcv_attachment *attachment);

/* Names each attachment. Those with the same marks at the same places share a name. */
void rcv_name_attachments(rcv_fea_job *job, rcv_attachment *attachments, size_t count);

#endif
