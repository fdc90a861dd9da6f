#ifndef RCV_WRITE_FEA_TEXT_FILE_TEXT_H
#define RCV_WRITE_FEA_TEXT_FILE_TEXT_H

#include "write/fea/job.h"

/* Writes the feature file, with all that the kerning and anchors do not stand for. */
rcv_status rcv_fea_write_file(rcv_fea_job *job, rcv_error *error);

#endif
