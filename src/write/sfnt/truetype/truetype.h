/* The steps that make the tables of TrueType outlines, in order. They follow those of tables.h. */
#ifndef RCV_WRITE_SFNT_TRUETYPE_TRUETYPE_H
#define RCV_WRITE_SFNT_TRUETYPE_TRUETYPE_H

#include "load/glyphs/glyf.h"
#include "write/glyf/components.h"
#include "write/sfnt/tables.h"

/* Makes glyf and loca, and then takes the steps below. */
rcv_status rcv_sfnt_make_truetype(const rcv_sfnt *sfnt, rcv_error *error);

/* For new outlines that stay variable. */
rcv_status rcv_sfnt_make_gvar(const rcv_sfnt *sfnt, const rcv_found_components *components,
                              rcv_error *error);

/* Turns maxp into version 1. */
rcv_status rcv_sfnt_add_maxima(const rcv_sfnt *sfnt, rcv_error *error);

/* Keeps the source's bytecode, or has libttfautohint write some, or says why there is none. */
rcv_status rcv_sfnt_make_bytecode(const rcv_sfnt *sfnt, rcv_error *error);

/* Sets `*refusal` to the reason if it leaves the font unhinted, and otherwise to "". */
rcv_status rcv_sfnt_autohint(const rcv_sfnt *sfnt, rcv_error *refusal, rcv_error *error);

#endif
