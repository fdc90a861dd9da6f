#include "write/ufo/plist.h"

#include "curve/point.h"

enum { REAL_PLACES = 6 };

static const char *const container_tags[] = {
    [RCV_PLIST_DICTIONARY] = "dict", [RCV_PLIST_ARRAY] = "array"};

static void start_line(rcv_plist *plist, const char *key) {
  for (size_t i = 0; i < plist->depth; i++) rcv_buffer_u8(&plist->text, '\t');
  if (!key) return;
  rcv_buffer_text(&plist->text, "<key>");
  rcv_buffer_xml_text(&plist->text, key);
  rcv_buffer_text(&plist->text, "</key>");
}

rcv_plist rcv_plist_start(rcv_plist_container root) {
  rcv_plist plist = {0};
  rcv_buffer_text(&plist.text,
                  RCV_XML_DECLARATION "<!DOCTYPE plist PUBLIC \"-//Apple//DTD PLIST 1.0//EN\" "
                                      "\"http://www.apple.com/DTDs/PropertyList-1.0.dtd\">\n"
                                      "<plist version=\"1.0\">\n");
  rcv_plist_open(&plist, NULL, root);
  return plist;
}

void rcv_plist_finish(rcv_plist *plist, const char *path, rcv_output *output) {
  while (plist->depth > 0) rcv_plist_close(plist);
  rcv_buffer_text(&plist->text, "</plist>\n");
  rcv_output_add_part(output, RCV_PART_MEMBER, path, &plist->text);
}

void rcv_plist_open(rcv_plist *plist, const char *key, rcv_plist_container container) {
  start_line(plist, key);
  rcv_buffer_printf(&plist->text, "<%s>\n", container_tags[container]);
  plist->open[plist->depth++] = container;
}

void rcv_plist_close(rcv_plist *plist) {
  plist->depth--;
  start_line(plist, NULL);
  rcv_buffer_printf(&plist->text, "</%s>\n", container_tags[plist->open[plist->depth]]);
}

void rcv_plist_string(rcv_plist *plist, const char *key, const char *text) {
  start_line(plist, key);
  rcv_buffer_text(&plist->text, "<string>");
  rcv_buffer_xml_text(&plist->text, text);
  rcv_buffer_text(&plist->text, "</string>\n");
}

void rcv_plist_number(rcv_plist *plist, const char *key, double value) {
  const bool is_whole = value == rcv_round(value);
  start_line(plist, key);
  rcv_buffer_text(&plist->text, is_whole ? "<integer>" : "<real>");
  rcv_buffer_decimal(&plist->text, value, is_whole ? 0 : REAL_PLACES);
  rcv_buffer_text(&plist->text, is_whole ? "</integer>\n" : "</real>\n");
}

void rcv_plist_boolean(rcv_plist *plist, const char *key, bool value) {
  start_line(plist, key);
  rcv_buffer_text(&plist->text, value ? "<true/>\n" : "<false/>\n");
}

void rcv_plist_bits(rcv_plist *plist, const char *key, const uint32_t *words, size_t count) {
  rcv_plist_open(plist, key, RCV_PLIST_ARRAY);
  for (uint32_t bit = 0; bit < 32 * count; bit++)
    if (words[bit / 32] >> bit % 32 & 1) rcv_plist_number(plist, NULL, bit);
  rcv_plist_close(plist);
}
