/* Reads a face's description: from the sfnt's tables, or else from PostScript dictionaries. */
#ifndef RCV_LOAD_NAMES_METADATA_H
#define RCV_LOAD_NAMES_METADATA_H

#include <hb.h>

#include "load/face.h"
#include "load/names/description.h"
#include "load/names/names.h"

/* Sets the names, style and metrics. `harfbuzz` gives the metrics at its position, and `names` owns
 * the texts. */
void rcv_describe_face(rcv_description *description, const rcv_face *face, hb_font_t *harfbuzz,
                       rcv_names *names);

/* The usual name of the nearest hundred, such as "SemiBold". */
const char *rcv_weight_name(uint32_t weight_class);

#endif
