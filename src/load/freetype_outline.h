#ifndef RCV_LOAD_FREETYPE_OUTLINE_H
#define RCV_LOAD_FREETYPE_OUTLINE_H

#include "load/face.h"

/* Draws FreeType's points, times `unit`. The points are walked here because FT_Outline_Decompose
 * rounds the on-curve points that TrueType implies. */
void rcv_draw_freetype_outline(const FT_Outline *source, double unit, rcv_outline *outline);

#endif
