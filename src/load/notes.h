/* What a user should know about the source, whatever it is converted to. */
#ifndef RCV_LOAD_NOTES_H
#define RCV_LOAD_NOTES_H

#include <stdint.h>

/* What an fsType forbids, or "" if nothing. */
const char *rcv_embedding_limit(uint16_t flags);

#endif
