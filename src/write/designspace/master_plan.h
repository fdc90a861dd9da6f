/* Where the masters lie, and which glyphs each has. */
#ifndef RCV_WRITE_DESIGNSPACE_MASTER_PLAN_H
#define RCV_WRITE_DESIGNSPACE_MASTER_PLAN_H

#include "write/designspace/compiler_model.h"
#include "write/writer.h"

/* Starts zeroed. The default master is the first. */
typedef struct rcv_master_plan {
  rcv_compiler_model model;
  rcv_index_set full;       /* the masters that are whole UFOs; the others are layers */
  rcv_index_set *of_glyphs; /* each glyph's masters, the full ones among them */
} rcv_master_plan;

/* The draft's glyphs are stored ones. Free the plan after a failure too. */
rcv_status rcv_master_plan_make(rcv_master_plan *plan, const rcv_draft *draft, rcv_error *error);
void rcv_master_plan_free(rcv_master_plan *plan);

#endif
