/* A coordinate that was changed by hand looks like any other, so a file's form proves nothing.
 * There are two kinds of evidence, and either is enough:
 *
 * - Contents: the new output repeats all that the folder holds. This survives copying, but needs
 *   the same font and options.
 * - Times: 1.0 wrote the files in a known order, without a pause, and then renamed the folder into
 *   place. An edit breaks that order, and a copy lacks the renaming. This holds for any font, but
 *   only where the folder was made, and only if writing it took more than a tick of the clock. */
#include "os/unlisted_ufo.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "os/file_times.h"

#define GLYPHS "glyphs/"
#define CONTENTS GLYPHS "contents.plist"
#define METAINFO "metainfo.plist"
#define KEY_START "\n\t<key>"

/* In the order of writing. The glyphs follow, in the order of CONTENTS, which comes last. */
static const struct {
  const char *name;
  bool is_optional, has_gained_keys;
} plists[] = {{METAINFO, false, false},      {"layercontents.plist", false, false},
              {"lib.plist", false, true},    {"fontinfo.plist", false, true},
              {"groups.plist", true, false}, {"kerning.plist", true, false}};

/* The keys of fontinfo.plist to which 1.0 gave other values: it derived zones and stem widths even
 * where the source had its own, and made up the names of styles. Each is the start of a key. */
static const char *const corrected_keys[] = {"capHeight<",        "xHeight<",
                                             "styleName<",        "styleMap",
                                             "postscriptBlue",    "postscriptOtherBlues<",
                                             "postscriptStemSnap"};

static const char own_metainfo[] = "<dict>\n\t<key>creator</key><string>recurve</string>\n"
                                   "\t<key>formatVersion</key><integer>3</integer>\n</dict>\n";

/* Longer than a busy disk takes for one small file, and shorter than a person takes for an edit. */
static const double MAX_PAUSE_SECONDS = 1;

/* Linux dates files by a clock that ticks at least 100 times a second. */
static const double LONGEST_TICK_SECONDS = 0.0101;

static double seconds_between(struct timespec earlier, struct timespec later) {
  return (double)later.tv_sec - (double)earlier.tv_sec +
         (double)(later.tv_nsec - earlier.tv_nsec) / 1e9;
}

/* Returns NULL on failure. The text belongs to the buffer. */
static char *read_text(const char *path, const char *name, rcv_buffer *text) {
  text->size = 0;
  if (rcv_read_member(path, name, text, NULL) != RCV_OK) return NULL;
  rcv_buffer_u8(text, 0);
  return text->failed || strlen((char *)text->data) + 1 != text->size ? NULL : (char *)text->data;
}

/* The files of a folder, taken in the order in which 1.0 wrote them. */
typedef struct timeline {
  const rcv_inventory *found;
  struct timespec latest, renamed;
  size_t count, count_before_renaming;
  bool has_set_times;
} timeline;

static bool advance(timeline *times, struct timespec to) {
  const double pause = seconds_between(times->latest, to);
  times->latest = to;
  return pause >= 0 && pause <= MAX_PAUSE_SECONDS;
}

/* A program can set a file's time of modification back, but not its time of change. */
static bool comes_next(timeline *times, const char *name) {
  const rcv_inventory_entry *file = rcv_inventory_find(times->found, name);
  if (!file) return false;
  times->has_set_times |= seconds_between(file->modified, file->changed) != 0;
  times->count++;
  times->count_before_renaming += seconds_between(file->modified, times->renamed) > 0;
  return advance(times, file->modified);
}

static bool glyphs_come_next(timeline *times, const char *contents) {
  static const char start_tag[] = "<string>";
  for (const char *at = contents; (at = strchr(at, '<')); at++) {
    if (strncmp(at, start_tag, strlen(start_tag)) != 0) continue;
    const char *leaf = at + strlen(start_tag);
    char name[sizeof GLYPHS + NAME_MAX];
    (void)snprintf(name, sizeof name, GLYPHS "%.*s", (int)strcspn(leaf, "<"), leaf);
    if (!comes_next(times, name)) return false;
  }
  return true;
}

typedef enum time_evidence {
  OUT_OF_ORDER,
  IN_ORDER, /* as in a copy that kept its dates, or a folder written within one tick */
  ORIGINAL
} time_evidence;

static time_evidence weigh_times(const char *path, const rcv_inventory *found, rcv_buffer *text) {
  struct stat folder;
  if (stat(path, &folder) != 0) return OUT_OF_ORDER;
  timeline times = {.found = found,
                    .latest = rcv_inventory_find(found, METAINFO)->modified,
                    .renamed = RCV_CHANGED_TIME(&folder)};
  for (size_t i = 0; i < RCV_COUNT_OF(plists); i++) {
    if (plists[i].is_optional && !rcv_inventory_find(found, plists[i].name)) continue;
    if (!comes_next(&times, plists[i].name)) return OUT_OF_ORDER;
  }
  /* The folder itself was last modified when it got its glyphs folder. */
  const char *contents = read_text(path, CONTENTS, text);
  if (!contents || !advance(&times, RCV_MODIFIED_TIME(&folder)) ||
      !glyphs_come_next(&times, contents) || !comes_next(&times, CONTENTS) ||
      times.count != found->entries.count)
    return OUT_OF_ORDER;
  /* cp ends by changing the mode of a folder that others may write, which looks like renaming. */
  const bool was_renamed = !(folder.st_mode & (S_IWGRP | S_IWOTH)) &&
                           advance(&times, times.renamed) &&
                           seconds_between(RCV_MODIFIED_TIME(&folder), times.renamed) > 0 &&
                           2 * times.count_before_renaming > times.count;
  return was_renamed && !times.has_set_times ? ORIGINAL : IN_ORDER;
}

/* Where the next key of the outermost dictionary starts, or that dictionary ends, or the text. */
static const char *next_entry(const char *text) {
  for (text = strchr(text, '\n'); text && text[1]; text = strchr(text + 1, '\n'))
    if (strncmp(text, KEY_START, strlen(KEY_START)) == 0 ||
        strncmp(text, "\n</dict>", strlen("\n</dict>")) == 0)
      return text;
  return NULL;
}

static bool holds_text(const rcv_inventory_entry *file, const char *text, size_t length) {
  for (size_t at = 0; at + length <= file->size; at++)
    if (memcmp(file->data + at, text, length) == 0) return true;
  return false;
}

static bool has_corrected_key(const char *entry) {
  if (strncmp(entry, KEY_START, strlen(KEY_START)) != 0) return false;
  for (size_t i = 0; i < RCV_COUNT_OF(corrected_keys); i++)
    if (strncmp(entry + strlen(KEY_START), corrected_keys[i], strlen(corrected_keys[i])) == 0)
      return true;
  return false;
}

/* Whether each key of the old property list stands in the new one, with the same value. */
static bool repeats_keys(const char *old, const rcv_inventory_entry *wanted,
                         bool allows_corrections) {
  enum { MAX_KEYS = 200 }; /* UFO 3 has about 110 for fontinfo.plist */
  for (int keys = 0; *old && keys < MAX_KEYS; keys++) {
    const char *end = next_entry(old + 1);
    if (!(allows_corrections && has_corrected_key(old)) &&
        !holds_text(wanted, old, end ? (size_t)(end - old) : strlen(old)))
      return false;
    if (!end) return keys > 0;
    old = end;
  }
  return false;
}

/* Whether the new glyph is the old one, apart from more points that are marked as smooth. */
static bool repeats_glyph(const char *old, const rcv_inventory_entry *wanted) {
  static const char flag[] = " smooth=\"yes\"";
  for (size_t at = 0; at < wanted->size;) {
    const bool is_flag =
        wanted->size - at >= strlen(flag) && memcmp(wanted->data + at, flag, strlen(flag)) == 0;
    if (is_flag && strncmp(old, flag, strlen(flag)) != 0)
      at += strlen(flag);
    else if (!*old || (uint8_t)*old++ != wanted->data[at++])
      return false;
  }
  return !*old;
}

static bool is_repeated(const rcv_inventory_entry *file, const rcv_inventory_entry *twin) {
  return twin && twin->size == file->size && twin->crc == file->crc;
}

/* The time of the newest file that is known to be untouched. A copy writes files in any order. */
static struct timespec end_of_writing(const rcv_inventory *found, const rcv_inventory *wanted) {
  struct timespec latest = rcv_inventory_find(found, METAINFO)->modified;
  for (size_t i = 0; i < found->entries.count; i++) {
    const rcv_inventory_entry *file = &found->entries.items[i];
    if (is_repeated(file, rcv_inventory_find(wanted, file->name)) &&
        seconds_between(latest, file->modified) > 0)
      latest = file->modified;
  }
  return latest;
}

/* Later releases write more keys and more smooth flags, and correct some values. */
static bool is_earlier_form(const char *old, const rcv_inventory_entry *wanted,
                            time_evidence times) {
  if (!old) return false;
  for (size_t i = 0; i < RCV_COUNT_OF(plists); i++)
    if (strcmp(wanted->name, plists[i].name) == 0)
      return plists[i].has_gained_keys && repeats_keys(old, wanted, times == IN_ORDER);
  return repeats_glyph(old, wanted);
}

/* 1.0 found no kerning in a .pfm file. Removing a file would have dated the folder out of order. */
static bool was_written_by_first_release(const char *name, time_evidence times) {
  for (size_t i = 0; i < RCV_COUNT_OF(plists); i++)
    if (strcmp(name, plists[i].name) == 0) return !plists[i].is_optional || times != IN_ORDER;
  return strncmp(name, GLYPHS, strlen(GLYPHS)) == 0;
}

static rcv_status check_contents(const char *path, const rcv_inventory *found,
                                 const rcv_inventory *wanted, time_evidence times, rcv_buffer *text,
                                 rcv_error *error) {
  const struct timespec written = end_of_writing(found, wanted);
  for (size_t i = 0; i < found->entries.count; i++) {
    const rcv_inventory_entry *file = &found->entries.items[i];
    const rcv_inventory_entry *twin = rcv_inventory_find(wanted, file->name);
    if (is_repeated(file, twin)) continue;
    /* Only its time tells a file that never had a key or flag from one where it was deleted. */
    const bool is_later = seconds_between(written, file->modified) > LONGEST_TICK_SECONDS;
    if (twin && !is_later && is_earlier_form(read_text(path, file->name, text), twin, times))
      continue;
    return RCV_FAIL(error, RCV_ERROR_FILE, "it has no checksums, and %s may have been %s",
                    file->name, twin ? "changed" : "added");
  }
  for (size_t i = 0; i < wanted->entries.count; i++) {
    const char *name = wanted->entries.items[i].name;
    if (was_written_by_first_release(name, times) && !rcv_inventory_find(found, name))
      return RCV_FAIL(error, RCV_ERROR_FILE, "it has no checksums, and %s may have been removed",
                      name);
  }
  return RCV_OK;
}

rcv_status rcv_check_unlisted_ufo(const char *path, const rcv_inventory *found,
                                  const rcv_inventory *wanted, rcv_error *error) {
  rcv_buffer text = {0};
  const char *metainfo =
      rcv_inventory_find(found, METAINFO) ? read_text(path, METAINFO, &text) : NULL;
  rcv_status status = RCV_OK;
  if (!metainfo || !strstr(metainfo, own_metainfo)) {
    status = RCV_FAIL(error, RCV_ERROR_FILE, "another program saved it");
  } else {
    const time_evidence times = weigh_times(path, found, &text);
    if (times != ORIGINAL) status = check_contents(path, found, wanted, times, &text, error);
  }
  if (text.failed) status = RCV_FAIL_MEMORY(error);
  rcv_buffer_free(&text);
  return status;
}
