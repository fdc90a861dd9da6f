#ifndef RCV_WRITE_FEA_AUTOMATIC_KERNING_PLAN_H
#define RCV_WRITE_FEA_AUTOMATIC_KERNING_PLAN_H

#include "write/fea/job.h"

/* Decides which pair lookups the UFO's kerning stands for, and fills in that kerning. */
rcv_status rcv_fea_plan_kerning(rcv_fea_job *job, rcv_error *error);

#endif
