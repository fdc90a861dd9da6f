/* Opens the PostScript data of a face. Free the font after a failure too. */
#ifndef RCV_LOAD_POSTSCRIPT_OPEN_H
#define RCV_LOAD_POSTSCRIPT_OPEN_H

#include "load/face.h"
#include "load/postscript/reader.h"

/* Replaces `font`. A multiple master font is blended at these 16.16 design coordinates, or by its
 * own WeightVector if they are NULL. */
rcv_status rcv_postscript_open_type1(rcv_postscript_font *font, const rcv_face *face,
                                     const int32_t *coordinates, uint32_t axis_count,
                                     rcv_error *error);

rcv_status rcv_postscript_open_cff(rcv_postscript_font *font, const rcv_face *face,
                                   rcv_error *error);

#endif
