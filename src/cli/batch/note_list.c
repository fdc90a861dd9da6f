#include "cli/batch/note_list.h"

#include <stdlib.h>
#include <string.h>

static void free_note(const cli_kept_note *kept) {
  free((void *)kept->note.text);
  free(kept->glyph_name);
}

void cli_note_list_free(cli_note_list *list) {
  for (size_t i = 0; i < list->count; i++) free_note(&list->items[i]);
  free(list->items);
}

void cli_note_list_copy(cli_note_list *list, const rcv_note *note, const rcv_font *font) {
  const char *name =
      font && note->glyph != RCV_NO_GLYPH ? rcv_font_get_glyph_name(font, note->glyph) : NULL;
  cli_kept_note kept = {*note, name ? strdup(name) : NULL};
  kept.note.text = note->text ? strdup(note->text) : NULL;
  cli_kept_note *grown = kept.note.text && (kept.glyph_name || !name)
                             ? realloc(list->items, (list->count + 1) * sizeof *grown)
                             : NULL;
  if (!grown) {
    free_note(&kept);
    list->failed = true;
    return;
  }
  list->items = grown;
  list->items[list->count++] = kept;
}

void cli_note_list_add(cli_note_list *list, rcv_note_code code, char *text) {
  cli_note_list_copy(list, &(rcv_note){.code = code, .text = text, .glyph = RCV_NO_GLYPH}, NULL);
  free(text);
}

static void print_details(const cli_kept_note *kept, cli_json *json) {
  cli_json_begin_object(json, NULL);
  cli_json_text(json, "code", rcv_note_code_name(kept->note.code));
  cli_json_bool(json, "warning", kept->note.is_warning);
  cli_json_text(json, "glyph", kept->glyph_name);
  cli_json_text(json, "table", *kept->note.table ? kept->note.table : NULL);
  cli_json_text(json, "text", kept->note.text);
  cli_json_end_object(json);
}

void cli_note_list_print_json(const cli_note_list *list, cli_json *json) {
  cli_json_begin_array(json, "notes");
  for (size_t i = 0; i < list->count; i++) cli_json_text(json, NULL, list->items[i].note.text);
  cli_json_end_array(json);
  cli_json_begin_array(json, "note_details");
  for (size_t i = 0; i < list->count; i++) print_details(&list->items[i], json);
  cli_json_end_array(json);
}
