/* The tags of the sfnt tables that are read or written by name. */
#ifndef RCV_SPEC_TAGS_H
#define RCV_SPEC_TAGS_H

#include "base/reader.h"

#define RCV_TAG_AVAR RCV_TAG('a', 'v', 'a', 'r')
#define RCV_TAG_BASE RCV_TAG('B', 'A', 'S', 'E')
#define RCV_TAG_CBDT RCV_TAG('C', 'B', 'D', 'T')
#define RCV_TAG_CBLC RCV_TAG('C', 'B', 'L', 'C')
#define RCV_TAG_CFF RCV_TAG('C', 'F', 'F', ' ')
#define RCV_TAG_CFF2 RCV_TAG('C', 'F', 'F', '2')
#define RCV_TAG_CMAP RCV_TAG('c', 'm', 'a', 'p')
#define RCV_TAG_COLR RCV_TAG('C', 'O', 'L', 'R')
#define RCV_TAG_CPAL RCV_TAG('C', 'P', 'A', 'L')
#define RCV_TAG_CVAR RCV_TAG('c', 'v', 'a', 'r')
#define RCV_TAG_CVT RCV_TAG('c', 'v', 't', ' ')
#define RCV_TAG_FVAR RCV_TAG('f', 'v', 'a', 'r')
#define RCV_TAG_GASP RCV_TAG('g', 'a', 's', 'p')
#define RCV_TAG_GDEF RCV_TAG('G', 'D', 'E', 'F')
#define RCV_TAG_GLYF RCV_TAG('g', 'l', 'y', 'f')
#define RCV_TAG_GPOS RCV_TAG('G', 'P', 'O', 'S')
#define RCV_TAG_GSUB RCV_TAG('G', 'S', 'U', 'B')
#define RCV_TAG_GVAR RCV_TAG('g', 'v', 'a', 'r')
#define RCV_TAG_HEAD RCV_TAG('h', 'e', 'a', 'd')
#define RCV_TAG_HHEA RCV_TAG('h', 'h', 'e', 'a')
#define RCV_TAG_HMTX RCV_TAG('h', 'm', 't', 'x')
#define RCV_TAG_HVAR RCV_TAG('H', 'V', 'A', 'R')
#define RCV_TAG_JSTF RCV_TAG('J', 'S', 'T', 'F')
#define RCV_TAG_LOCA RCV_TAG('l', 'o', 'c', 'a')
#define RCV_TAG_MATH RCV_TAG('M', 'A', 'T', 'H')
#define RCV_TAG_MAXP RCV_TAG('m', 'a', 'x', 'p')
#define RCV_TAG_MVAR RCV_TAG('M', 'V', 'A', 'R')
#define RCV_TAG_NAME RCV_TAG('n', 'a', 'm', 'e')
#define RCV_TAG_OS2 RCV_TAG('O', 'S', '/', '2')
#define RCV_TAG_POST RCV_TAG('p', 'o', 's', 't')
#define RCV_TAG_SBIX RCV_TAG('s', 'b', 'i', 'x')
#define RCV_TAG_STAT RCV_TAG('S', 'T', 'A', 'T')
#define RCV_TAG_SVG RCV_TAG('S', 'V', 'G', ' ')
#define RCV_TAG_VARC RCV_TAG('V', 'A', 'R', 'C')
#define RCV_TAG_VHEA RCV_TAG('v', 'h', 'e', 'a')
#define RCV_TAG_VMTX RCV_TAG('v', 'm', 't', 'x')
#define RCV_TAG_VORG RCV_TAG('V', 'O', 'R', 'G')
#define RCV_TAG_VVAR RCV_TAG('V', 'V', 'A', 'R')

/* The tag that four characters spell. */
static inline uint32_t rcv_tag_from_text(const char *text) {
  return RCV_TAG((uint8_t)text[0], (uint8_t)text[1], (uint8_t)text[2], (uint8_t)text[3]);
}

/* The place of `tag` in a text of tags set end to end, or -1. */
static inline int rcv_tag_index(const char *tags, uint32_t tag) {
  for (int index = 0; *tags; index++, tags += 4)
    if (rcv_tag_from_text(tags) == tag) return index;
  return -1;
}

#endif
