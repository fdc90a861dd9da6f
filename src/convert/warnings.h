/* What the `strict` option does. */
#ifndef RCV_CONVERT_WARNINGS_H
#define RCV_CONVERT_WARNINGS_H

#include "base/output.h"

/* Fails with RCV_ERROR_WARNING, and the code and text of each, if the output has any warning. */
rcv_status rcv_fail_on_warnings(const rcv_output *output, rcv_error *error);

#endif
