/* Gives a font another family name. Credits, trademarks and the licence keep their words. */
#ifndef RCV_TAILOR_RENAME_H
#define RCV_TAILOR_RENAME_H

#include "load/font.h"

rcv_status rcv_check_family_name(const char *family, rcv_error *error);

/* These are edits, as in load/edits.h. RCV_ERROR_ARGUMENT comes before the first of them. */
rcv_status rcv_rename(rcv_font *font, const char *family, rcv_error *error);

#endif
