/* Unpacking WOFF2. FreeType can do it only where it was built with Brotli, which not all are. */
#ifndef RCV_LOAD_CONTAINER_WOFF2_H
#define RCV_LOAD_CONTAINER_WOFF2_H

#include "base/buffer.h"
#include "base/reader.h"

static inline bool rcv_is_woff2(rcv_bytes file) {
  return rcv_read_u32(&(rcv_reader){file, false}, 0) == RCV_TAG('w', 'O', 'F', '2');
}

/* Writes one face of the file as a plain sfnt, without checksums, and gives the number of faces.
 * `sfnt` stays empty if the file has no face of that index. */
rcv_status rcv_woff2_unpack(rcv_bytes file, uint32_t face_index, rcv_buffer *sfnt,
                            uint32_t *face_count, rcv_error *error);

#endif
