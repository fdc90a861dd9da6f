#include "load/container/editable_source.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* How far into a file the name of its root element, or of its first member, is looked for. */
enum { MAX_SEARCHED_BYTES = 4096 };

static rcv_status fail_source(const char *kind, const char *command, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                  "this is %s, which Recurve writes but does not read; build a font from it with "
                  "fontmake (%s) or a font editor",
                  kind, command);
}

static rcv_status fail_ufo(rcv_error *error) {
  return fail_source("a UFO", "fontmake -u FILE -o otf", error);
}

rcv_status rcv_refuse_source_folder(const char *path, rcv_error *error) {
  char metainfo[PATH_MAX];
  const bool is_ufo = *path &&
                      snprintf(metainfo, sizeof metainfo, "%s/metainfo.plist", path) < PATH_MAX &&
                      access(metainfo, F_OK) == 0;
  return is_ufo ? fail_ufo(error) : RCV_OK;
}

static bool has_near_start(rcv_bytes file, const char *text) {
  const size_t length = strlen(text);
  for (size_t at = 0; at < MAX_SEARCHED_BYTES && at + length <= file.size; at++)
    if (memcmp(file.data + at, text, length) == 0) return true;
  return false;
}

rcv_status rcv_fail_not_a_font(rcv_bytes file, rcv_error *error) {
  if (has_near_start(file, "<designspace"))
    return fail_source("a designspace", "fontmake -m FILE -o variable", error);
  if (has_near_start(file, "PK\3\4") && has_near_start(file, ".ufo/")) return fail_ufo(error);
  return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                  "not a font: expected TrueType, OpenType, CFF, Type 1, WOFF or WOFF2");
}
