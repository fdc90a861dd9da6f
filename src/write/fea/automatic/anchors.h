#ifndef RCV_WRITE_FEA_AUTOMATIC_ANCHORS_H
#define RCV_WRITE_FEA_AUTOMATIC_ANCHORS_H

#include "write/fea/job.h"

/* Decides which mark attachments the glyphs' anchors stand for, and fills in those anchors. */
void rcv_fea_plan_anchors(rcv_fea_job *job);

#endif
