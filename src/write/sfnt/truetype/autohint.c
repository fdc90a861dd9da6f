/* Hints from libttfautohint, which is loaded only here, so that no other job waits for it or needs
 * it. It reads a whole font and writes another, of which only the hinting is taken. */
#include "write/sfnt/truetype/truetype.h"

#include "os/shared_library.h"
#include "spec/sfnt.h"
#include "write/sfnt/container/container.h"

/* These are declared as in ttfautohint.h, which the build does without. */
typedef int autohint_function(const char *options, ...);
enum { TA_OUT_OF_MEMORY = 0x40, TA_MISSING_GLYPH = 0xF1, TA_CANCELED = 0xF4 };

typedef struct hinted_font {
  char *data;
  size_t size;
  int code;
  const unsigned char *problem; /* the library owns it */
} hinted_font;

static int report_glyph(long glyph, long glyph_count, long face, long face_count, void *progress) {
  (void)face;
  (void)face_count;
  return rcv_progress_report(*(const rcv_progress *)progress, (size_t)glyph, (size_t)glyph_count,
                             NULL) != RCV_OK;
}

/* A symbol font is one that lacks the letters from which the standard stem width is taken. */
static hinted_font run(autohint_function *autohint, const rcv_buffer *font, bool is_symbol,
                       rcv_progress progress) {
  hinted_font hinted = {0};
  hinted.code = autohint("in-buffer, in-buffer-len, out-buffer, out-buffer-len, alloc-func, "
                         "free-func, error-string, progress-callback, progress-callback-data, "
                         "symbol",
                         (const char *)font->data, font->size, &hinted.data, &hinted.size, malloc,
                         free, &hinted.problem, report_glyph, (void *)&progress, (int)is_symbol);
  return hinted;
}

static rcv_bytes find_table(const hinted_font *hinted, uint32_t tag) {
  rcv_reader file = {{(const uint8_t *)hinted->data, hinted->size}, false};
  for (size_t i = 0; i < rcv_read_u16(&file, RCV_SFNT_NUM_TABLES); i++) {
    const size_t record = RCV_SFNT_HEADER_SIZE + i * RCV_TABLE_RECORD_SIZE;
    const size_t offset = rcv_read_u32(&file, record + RCV_TABLE_RECORD_OFFSET);
    const size_t length = rcv_read_u32(&file, record + RCV_TABLE_RECORD_LENGTH);
    if (rcv_read_u32(&file, record) == tag && rcv_reader_has(&file, offset, length))
      return (rcv_bytes){file.bytes.data + offset, length};
  }
  return (rcv_bytes){0};
}

/* The rest of its head table has the time of day. */
static void take_hinting(rcv_table_set *tables, const hinted_font *hinted) {
  for (const char *tag = "glyflocamaxpcvt fpgmprepgasp"; *tag; tag += 4) {
    const rcv_bytes table = find_table(hinted, rcv_tag_from_text(tag));
    if (table.size == 0) continue;
    rcv_buffer copy = {0};
    rcv_buffer_bytes(&copy, table.data, table.size);
    rcv_table_set_take(tables, rcv_tag_from_text(tag), &copy);
  }
  rcv_reader head = {find_table(hinted, RCV_TAG_HEAD), false};
  rcv_table_set_write(tables, RCV_TAG_HEAD, RCV_HEAD_INDEX_TO_LOC_FORMAT,
                      rcv_read_u16(&head, RCV_HEAD_INDEX_TO_LOC_FORMAT));
  rcv_table_set_write(tables, RCV_TAG_HEAD, RCV_HEAD_FLAGS,
                      rcv_table_set_read(tables, RCV_TAG_HEAD, RCV_HEAD_FLAGS) |
                          RCV_HEAD_FLAG_INSTRUCTIONS_DEPEND_ON_SIZE | RCV_HEAD_FLAG_WHOLE_PPEM);
}

static rcv_status hint(const rcv_sfnt *sfnt, autohint_function *autohint, const rcv_buffer *font,
                       rcv_error *refusal, rcv_error *error) {
  const rcv_progress progress = rcv_progress_of(sfnt->draft, RCV_STAGE_BYTECODE);
  hinted_font hinted = run(autohint, font, false, progress);
  if (hinted.code == TA_MISSING_GLYPH) hinted = run(autohint, font, true, progress);
  if (hinted.code == TA_OUT_OF_MEMORY) return RCV_FAIL_MEMORY(error);
  if (hinted.code == TA_CANCELED) return RCV_FAIL(error, RCV_ERROR_CANCELLED, "cancelled");
  if (hinted.code != 0) {
    rcv_error_set(refusal, RCV_ERROR_UNSUPPORTED, "ttfautohint refused it (%s)",
                  hinted.problem ? (const char *)hinted.problem : "no reason given");
    return RCV_OK;
  }
  take_hinting(sfnt->tables, &hinted);
  free(hinted.data);
  return RCV_OK;
}

rcv_status rcv_sfnt_autohint(const rcv_sfnt *sfnt, rcv_error *refusal, rcv_error *error) {
  *refusal = (rcv_error){0};
  autohint_function *autohint =
      (autohint_function *)rcv_load_function("ttfautohint", 1, "TTF_autohint");
  if (!autohint) {
    rcv_error_set(refusal, RCV_ERROR_UNSUPPORTED,
                  "libttfautohint is not installed (on Debian, libttfautohint1)");
    return RCV_OK;
  }
  rcv_buffer font = {0};
  rcv_status status = rcv_write_opentype(sfnt->tables, &font, error);
  if (status == RCV_OK) status = hint(sfnt, autohint, &font, refusal, error);
  rcv_buffer_free(&font);
  return status;
}
