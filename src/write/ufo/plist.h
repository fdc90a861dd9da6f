/* XML property lists, an entry to a line. */
#ifndef RCV_WRITE_UFO_PLIST_H
#define RCV_WRITE_UFO_PLIST_H

#include "base/output.h"

#define RCV_XML_DECLARATION "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

typedef enum rcv_plist_container { RCV_PLIST_DICTIONARY, RCV_PLIST_ARRAY } rcv_plist_container;

typedef struct rcv_plist {
  rcv_buffer text;
  size_t depth;
  rcv_plist_container open[8]; /* the deepest, the compiler's options in lib.plist, take 5 */
} rcv_plist;

rcv_plist rcv_plist_start(rcv_plist_container root);

/* Closes what is open and hands the file to the output, which also reports a failed allocation. */
void rcv_plist_finish(rcv_plist *plist, const char *path, rcv_output *output);

/* In an array, `key` is NULL. */
void rcv_plist_open(rcv_plist *plist, const char *key, rcv_plist_container container);
void rcv_plist_close(rcv_plist *plist);
void rcv_plist_string(rcv_plist *plist, const char *key, const char *text);
void rcv_plist_number(rcv_plist *plist, const char *key, double value);
void rcv_plist_boolean(rcv_plist *plist, const char *key, bool value);

/* An array of the numbers of the bits that are set, counted from the lowest of the first word. */
void rcv_plist_bits(rcv_plist *plist, const char *key, const uint32_t *words, size_t count);

#endif
