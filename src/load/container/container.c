#include "load/container/container.h"

#include "load/container/tables.h"
#include "load/font_limits.h"
#include "spec/sfnt.h"

#include <string.h>

enum {

  WOFF_LENGTH_AT = 8,
  WOFF_UNPACKED_SIZE_AT = 16,
  WOFF_METADATA_SIZE_AT = 28,
  WOFF_PRIVATE_SIZE_AT = 40,
  PFB_MARKER = 0x80,
  PFB_END = 3,
  PFB_TYPE_AT = 1,
  PFB_LENGTH_AT = 2,
  PFB_HEADER_SIZE = 6
};

typedef enum container { UNKNOWN, SFNT, COLLECTION, WOFF, WOFF2, PFB, PFA, BARE_CFF } container;

static bool starts_with(rcv_bytes file, const char *text) {
  return file.size >= strlen(text) && memcmp(file.data, text, strlen(text)) == 0;
}

static container identify_container(rcv_bytes file) {
  rcv_reader reader = {file, false};
  const uint32_t signature = rcv_read_u32(&reader, 0);
  if (signature == 0x00010000 || starts_with(file, "OTTO") || starts_with(file, "true"))
    return SFNT;
  if (starts_with(file, "ttcf")) return COLLECTION;
  if (starts_with(file, "wOFF")) return WOFF;
  if (starts_with(file, "wOF2")) return WOFF2;
  if (starts_with(file, "\x80\x01")) return PFB;
  if (starts_with(file, "%!PS-AdobeFont") || starts_with(file, "%!FontType") ||
      starts_with(file, "%!PS-Adobe-3.0 Resource-Font"))
    return PFA;
  return signature >> 8 == 0x010004 ? BARE_CFF : UNKNOWN;
}

bool rcv_has_font_signature(rcv_bytes file) { return identify_container(file) != UNKNOWN; }

bool rcv_has_sfnt_signature(rcv_bytes file) {
  const container kind = identify_container(file);
  return kind == SFNT || kind == COLLECTION;
}

rcv_font_container rcv_container_of(rcv_bytes file, rcv_font_kind kind, bool has_tables) {
  switch (identify_container(file)) {
  case COLLECTION: return RCV_CONTAINER_COLLECTION;
  case WOFF: return RCV_CONTAINER_WOFF;
  case WOFF2: return RCV_CONTAINER_WOFF2;
  case PFA: return RCV_CONTAINER_PFA;
  default: break;
  }
  if (kind == RCV_FONT_TYPE1) return RCV_CONTAINER_PFB;
  return has_tables ? RCV_CONTAINER_SFNT : RCV_CONTAINER_CFF;
}

bool rcv_has_woff_extras(rcv_bytes file) {
  const container kind = identify_container(file);
  rcv_reader reader = {file, false};
  const size_t shift = kind == WOFF2 ? sizeof(uint32_t) : 0; /* for its totalCompressedSize */
  return (kind == WOFF || kind == WOFF2) &&
         (rcv_read_u32(&reader, WOFF_METADATA_SIZE_AT + shift) != 0 ||
          rcv_read_u32(&reader, WOFF_PRIVATE_SIZE_AT + shift) != 0);
}

static rcv_status check_collection(rcv_bytes bytes, rcv_error *error) {
  rcv_reader file = {bytes, false};
  const uint32_t count = rcv_read_u32(&file, RCV_TTC_NUM_FONTS);
  if (file.failed) return rcv_fail_cut_short("its header", error);
  if (count > RCV_MAX_FACES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the collection has %u faces, and the limit is %d",
                    count, RCV_MAX_FACES);
  for (uint32_t face = 0; face < count; face++) RCV_TRY(rcv_tables_check(bytes, face, error));
  return RCV_OK;
}

static rcv_status check_woff(rcv_bytes bytes, rcv_error *error) {
  rcv_reader file = {bytes, false};
  const uint32_t length = rcv_read_u32(&file, WOFF_LENGTH_AT);
  const uint32_t unpacked_size = rcv_read_u32(&file, WOFF_UNPACKED_SIZE_AT);
  if (file.failed || length > bytes.size) return rcv_fail_cut_short("its compressed data", error);
  if (unpacked_size > RCV_MAX_UNPACKED_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font unpacks to %u bytes, and the limit is %d",
                    unpacked_size, RCV_MAX_UNPACKED_BYTES);
  return RCV_OK;
}

/* The trailer of a Type 1 program follows all that FreeType reads. */
static rcv_status check_type1_trailer(rcv_bytes file, rcv_error *error) {
  static const char word[] = "cleartomark";
  for (size_t end = file.size; end >= sizeof word - 1; end--)
    if (memcmp(file.data + end - (sizeof word - 1), word, sizeof word - 1) == 0) return RCV_OK;
  return rcv_fail_cut_short("its PostScript program", error);
}

static rcv_status check_pfb(rcv_bytes bytes, rcv_error *error) {
  rcv_reader file = {bytes, false};
  size_t at = 0;
  while (at < bytes.size && bytes.data[at] == PFB_MARKER &&
         rcv_read_u8(&file, at + PFB_TYPE_AT) != PFB_END) {
    const size_t size = __builtin_bswap32(rcv_read_u32(&file, at + PFB_LENGTH_AT));
    if (!rcv_reader_has(&file, at + PFB_HEADER_SIZE, size))
      return rcv_fail_cut_short("its PostScript program", error);
    at += PFB_HEADER_SIZE + size;
  }
  return check_type1_trailer(bytes, error);
}

rcv_status rcv_check_container(rcv_bytes file, rcv_error *error) {
  if (file.size == 0) return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the file is empty");
  if (file.size > RCV_MAX_FONT_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font is larger than the limit of %d bytes",
                    RCV_MAX_FONT_BYTES);
  switch (identify_container(file)) {
  case SFNT: return rcv_tables_check(file, 0, error);
  case COLLECTION: return check_collection(file, error);
  case WOFF:
  case WOFF2: return check_woff(file, error);
  case PFB: return check_pfb(file, error);
  case PFA: return check_type1_trailer(file, error);
  default: return RCV_OK;
  }
}
