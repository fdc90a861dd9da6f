/* Names for the places in a design space. Different places get different names. */
#ifndef RCV_LOAD_VARIATION_INSTANCE_NAMES_H
#define RCV_LOAD_VARIATION_INSTANCE_NAMES_H

#include "load/variation/variation.h"

/* Appends a word, after a space if the name has begun. */
void rcv_add_name_word(rcv_buffer *name, const char *word);

/* Appends words such as "wght650 wdth80", for the axes on which `coordinates` differ from `base`,
 * or from the default if that is NULL. */
void rcv_add_coordinate_words(rcv_buffer *name, const rcv_variation *variation,
                              const int32_t *coordinates, const int32_t *base);

/* Builds `index` anew from the instances' names and places. Returns false if memory runs out. */
bool rcv_index_instances(rcv_variation *variation);

/* Whether this style name would give the chosen place the PostScript name of an instance elsewhere.
 * Among instances, the first keeps a name. */
bool rcv_style_name_is_taken(const rcv_variation *variation, const char *style);

/* The chosen instance's own PostScript name; "" if it has none, if an earlier one has the same, or
 * if it is too long, since cutting it short would lose the style at its end. */
const char *rcv_given_postscript_name(const rcv_variation *variation);

/* Appends a PostScript name for the chosen place, as Adobe's technical note 5902 has it: from
 * `style`, or from the coordinates if that is "" or does not tell the place from another. */
void rcv_add_postscript_name(rcv_buffer *name, const rcv_variation *variation, const char *prefix,
                             const char *family, const char *style);

#endif
