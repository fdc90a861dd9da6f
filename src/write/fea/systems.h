/* A feature file declares one list of language systems for both GSUB and GPOS. */
#ifndef RCV_WRITE_FEA_SYSTEMS_H
#define RCV_WRITE_FEA_SYSTEMS_H

#include "write/fea/job.h"

/* Fills in the job's systems, what each table gives them, and which features have each lookup. */
void rcv_fea_join_systems(rcv_fea_job *job);

/* Whether the font has a kern table or an AFM's pairs, and shapers use them in that system. */
bool rcv_fea_uses_plain_pairs(const rcv_fea_job *job, size_t system);

/* Whether one of the GPOS features, a bit for each, has the lookup in that system of the job. */
bool rcv_fea_system_has(const rcv_fea_job *job, size_t system, unsigned features, uint16_t lookup);

#endif
