/* The names and the version in fontinfo.plist. */
#include <string.h>

#include "load/names/style_names.h"
#include "load/variation/font_variation.h"
#include "spec/name_ids.h"
#include "spec/sfnt.h"
#include "write/numbers.h"
#include "write/ufo/info_parts.h"

/* Records may share their text, so a small table could otherwise make a huge file. */
enum { MAX_RECORD_BYTES = 1 << 22 };

static const struct {
  rcv_name_id id;
  const char *key;
} keyed_names[] = {{RCV_NAME_UNIQUE, "openTypeNameUniqueID"},
                   {RCV_NAME_VERSION, "openTypeNameVersion"},
                   {RCV_NAME_MANUFACTURER, "openTypeNameManufacturer"},
                   {RCV_NAME_DESIGNER, "openTypeNameDesigner"},
                   {RCV_NAME_DESCRIPTION, "openTypeNameDescription"},
                   {RCV_NAME_VENDOR_URL, "openTypeNameManufacturerURL"},
                   {RCV_NAME_DESIGNER_URL, "openTypeNameDesignerURL"},
                   {RCV_NAME_LICENSE, "openTypeNameLicense"},
                   {RCV_NAME_LICENSE_URL, "openTypeNameLicenseURL"},
                   {RCV_NAME_TYPOGRAPHIC_FAMILY, "openTypeNamePreferredFamilyName"},
                   {RCV_NAME_TYPOGRAPHIC_STYLE, "openTypeNamePreferredSubfamilyName"},
                   {RCV_NAME_MAC_FULL, "openTypeNameCompatibleFullName"},
                   {RCV_NAME_SAMPLE_TEXT, "openTypeNameSampleText"},
                   {RCV_NAME_WWS_FAMILY, "openTypeNameWWSFamilyName"},
                   {RCV_NAME_WWS_STYLE, "openTypeNameWWSSubfamilyName"}};

static void add_text(rcv_plist *info, const char *key, const char *text) {
  if (*text) rcv_plist_string(info, key, text);
}

/* Writes the buffer's text, if it has any, and empties it. */
static void add_buffer(rcv_plist *info, const char *key, rcv_buffer *text) {
  rcv_buffer_u8(text, 0);
  if (!text->failed) add_text(info, key, (const char *)text->data);
  info->text.failed |= text->failed;
  text->size = 0;
}

static bool still_holds(const rcv_font *font, uint32_t name_id) {
  return !rcv_font_is_varied(font) || !rcv_name_is_among(name_id, RCV_NAMES_OF_ONE_STYLE);
}

/* Whether fontinfo.plist has a key of its own for this record, as it has for the English text of
 * most name ids up to 22. */
static bool is_keyed(const rcv_name_record *record) {
  enum { RESERVED = 15, CID_FINDFONT = 20 };
  const bool is_english = record->ids.platform == RCV_PLATFORM_WINDOWS
                              ? record->ids.language == RCV_WINDOWS_US_ENGLISH
                              : record->ids.language == RCV_MAC_ENGLISH;
  return is_english && record->name_id <= RCV_NAME_WWS_STYLE && record->name_id != RESERVED &&
         record->name_id != CID_FINDFONT;
}

/* Compilers can encode a text for Windows in Unicode, but for Mac OS only in some scripts. */
static rcv_platform_ids portable_ids(rcv_platform_ids ids) {
  const uint16_t language =
      ids.platform == RCV_PLATFORM_MAC ? rcv_windows_language(ids.language) : ids.language;
  const bool is_older_mac = ids.platform == RCV_PLATFORM_MAC && ids.encoding != 0 && language != 0;
  const bool is_code_page = ids.platform == RCV_PLATFORM_WINDOWS &&
                            ids.encoding > RCV_WINDOWS_BMP && ids.encoding != RCV_WINDOWS_FULL;
  return is_older_mac || is_code_page
             ? (rcv_platform_ids){RCV_PLATFORM_WINDOWS, RCV_WINDOWS_BMP, language}
             : ids;
}

static void add_record(const rcv_name_record *record, rcv_buffer *text, rcv_plist *info) {
  const rcv_platform_ids ids = portable_ids(record->ids);
  rcv_plist_open(info, NULL, RCV_PLIST_DICTIONARY);
  rcv_plist_number(info, "nameID", record->name_id);
  rcv_plist_number(info, "platformID", ids.platform);
  rcv_plist_number(info, "encodingID", ids.encoding);
  rcv_plist_number(info, "languageID", ids.language);
  add_buffer(info, "string", text);
  rcv_plist_close(info);
}

/* A compiler numbers the names of features after the font's other ones, and must do so alike in all
 * masters. So they have no font-specific names, which the designspace and the features hold. */
static void add_records(const rcv_font *font, bool is_master, rcv_buffer *text, rcv_plist *info,
                        rcv_notes *notes) {
  enum { FIRST_FONT_SPECIFIC_ID = 256 };
  rcv_buffer storage = {0};
  const rcv_bytes table = rcv_font_static_names(font, &storage);
  size_t written = 0, left_out = 0, bytes = 0;
  for (size_t i = 0; i < rcv_name_count(table); i++) {
    const rcv_name_record record = rcv_name_record_at(table, i);
    if (is_keyed(&record) || !still_holds(font, record.name_id)) continue;
    if (is_master && record.name_id >= FIRST_FONT_SPECIFIC_ID) continue;
    bytes += record.length;
    left_out += bytes > MAX_RECORD_BYTES || !rcv_name_decode(&record, text);
    if (text->size == 0) continue;
    if (written++ == 0) rcv_plist_open(info, "openTypeNameRecords", RCV_PLIST_ARRAY);
    add_record(&record, text, info);
  }
  if (written > 0) rcv_plist_close(info);
  info->text.failed |= storage.failed;
  rcv_buffer_free(&storage);
  if (left_out > 0)
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_NAME,
                   "names left out of the UFO, as unreadable or past 4 MB in all: %zu", left_out);
}

/* Compilers write the minor version with three digits, so 2.37 has 370. */
static void add_version(rcv_plist *info, const char *version) {
  const rcv_version_text number = rcv_version_number(version);
  char *fraction;
  const unsigned long major = strtoul(number.text, &fraction, 10);
  if (fraction == number.text || major > INT16_MAX) return;
  if (*fraction) fraction++;
  int minor = 0;
  for (int i = 0; i < 3; i++) minor = 10 * minor + (*fraction ? *fraction++ - '0' : 0);
  rcv_plist_number(info, "versionMajor", (double)major);
  rcv_plist_number(info, "versionMinor", minor);
}

/* False if the font has no fontRevision in 'head'. */
static bool add_revision(const rcv_font *font, rcv_plist *info) {
  rcv_reader head = {rcv_font_table(font, RCV_TAG_HEAD), false};
  const uint32_t revision = rcv_read_u32(&head, RCV_HEAD_FONT_REVISION);
  if (revision == 0 || revision > INT32_MAX) return false;
  const double thousandths = rcv_round(revision / 65536.0 * 1000);
  rcv_plist_number(info, "versionMajor", floor(thousandths / 1000));
  rcv_plist_number(info, "versionMinor", fmod(thousandths, 1000));
  return true;
}

static void add_style_map(const rcv_font *font, rcv_plist *info) {
  static const char *const styles[] = {"regular", "bold", "italic", "bold italic"};
  const rcv_font_metadata *metadata = rcv_font_get_metadata(font);
  rcv_buffer family = {0};
  if (rcv_font_is_varied(font) ||
      rcv_name_find(rcv_font_names(font), RCV_NAME_FAMILY, &family) == SIZE_MAX)
    rcv_linked_family(rcv_font_get_info(font), metadata->is_bold, metadata->is_italic, &family);
  add_buffer(info, "styleMapFamilyName", &family);
  rcv_plist_string(info, "styleMapStyleName", styles[metadata->is_bold + 2 * metadata->is_italic]);
  rcv_buffer_free(&family);
}

void rcv_ufo_add_names(const rcv_font *font, bool is_master, rcv_plist *info, rcv_notes *notes) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(font);
  add_text(info, "familyName", rcv_font_get_info(font)->family_name);
  add_text(info, "styleName", rcv_font_get_info(font)->style_name);
  add_style_map(font, info);
  if (!add_revision(font, info)) add_version(info, metadata->version);
  add_text(info, "copyright", metadata->copyright);
  add_text(info, "trademark", metadata->trademark);
  add_text(info, "postscriptFontName", rcv_font_get_info(font)->postscript_name);
  add_text(info, "postscriptFullName", metadata->full_name);
  add_text(info, "postscriptWeightName", metadata->weight_name);
  rcv_buffer text = {0};
  for (size_t i = 0; i < RCV_COUNT_OF(keyed_names); i++) {
    if (!still_holds(font, keyed_names[i].id)) continue;
    rcv_name_find(rcv_font_names(font), keyed_names[i].id, &text);
    add_buffer(info, keyed_names[i].key, &text);
  }
  add_records(font, is_master, &text, info, notes);
  info->text.failed |= text.failed;
  rcv_buffer_free(&text);
}
