#include "support/testing.h"

#include <recurve/sheet.h>
#include <stdio.h>
#include <string.h>

typedef struct receipt {
  char names[512];
  char notes[256];
  uint32_t count, stop_at;
} receipt;

static void append(char *text, size_t size, const char *word) {
  const size_t used = strlen(text);
  (void)snprintf(text + used, size - used, "%s%s", used ? " " : "", word);
}

static rcv_status receive(void *context, const rcv_sheet_picture *picture, rcv_error *error) {
  receipt *got = context;
  assert_non_null(error);
  assert_memory_equal(rcv_output_get_part(picture->output, 0)->data, "\x89PNG", 4);
  append(got->names, sizeof got->names, picture->name);
  const char *note = rcv_output_get_note(picture->output, 0);
  if (note) append(got->notes, sizeof got->notes, note);
  got->count = picture->count;
  return picture->number == got->stop_at ? RCV_ERROR_CANCELLED : RCV_OK;
}

static rcv_status draw(void **state, rcv_sheet_options options, receipt *got) {
  options.size = sizeof options;
  options.jobs = 1;
  if (options.font_size == 0) options.font_size = 16;
  return rcv_draw_sheet(*state, &options, receive, got, NULL);
}

static void expect_names(void **state, rcv_sheet_options options, const char *names) {
  receipt got = {0};
  assert_ok(draw(state, options, &got));
  assert_string_equal(got.names, names);
}

/* DejaVu Sans starts with the standard Macintosh glyph order, in which A is 36. */
static void glyphs_come_once_in_the_order_asked(void **state) {
  expect_names(state, (rcv_sheet_options){.separate = true, .gids = "38, 36-38,0"},
               "00038-C 00036-A 00037-B 00000-.notdef");
  expect_names(state, (rcv_sheet_options){.separate = true, .glyphs = "comma,U+0041,gid37,a"},
               "00015-comma 00036-A 00037-B 00068-a");
  expect_names(state, (rcv_sheet_options){.separate = true, .unicodes = "7d-0x9F u+41-U+0042"},
               "00096-braceright 00097-asciitilde 00036-A 00037-B");
  expect_names(state, (rcv_sheet_options){.separate = true, .text = "BAB\n", .gids = "68"},
               "00068-a 00037-B 00036-A");
}

static void a_range_may_run_to_the_end(void **state) {
  receipt open = {0}, past = {0};
  assert_ok(draw(state, (rcv_sheet_options){.separate = true, .gids = "6250-"}, &open));
  assert_ok(draw(state, (rcv_sheet_options){.separate = true, .gids = "6250-70000"}, &past));
  assert_int_equal(open.count, rcv_font_get_info(*state)->glyph_count - 6250);
  assert_string_equal(open.names, past.names);
}

static void missing_characters_are_noted_once(void **state) {
  receipt got = {0};
  assert_ok(draw(state, (rcv_sheet_options){.separate = true, .text = "A一B二"}, &got));
  assert_string_equal(got.notes, "the font has no glyph for U+4E00 and 1 more of those asked for");
}

static void bad_choices_draw_nothing(void **state) {
  const rcv_sheet_options cases[] = {{.gids = "5-2"},
                                     {.gids = "x"},
                                     {.gids = "-3"},
                                     {.gids = "9999"},
                                     {.gids = "4294967297"},
                                     {.gids = ""},
                                     {.gids = "1-2-3"},
                                     {.glyphs = "nothing"},
                                     {.unicodes = "110000"},
                                     {.unicodes = "U+"},
                                     {.unicodes = "4E00-4E10"},
                                     {.text = "\xff"},
                                     {.font_size = -1},
                                     {.font_size = NAN},
                                     {.page = 26}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    receipt got = {0};
    assert_int_equal(draw(state, cases[i], &got), RCV_ERROR_ARGUMENT);
    assert_int_equal(got.count, 0);
  }
}

static void page_numbers_are_padded_to_sort(void **state) {
  rcv_sheet_options options = {.gids = "0-18", .columns = 2, .rows = 1};
  expect_names(state, options, "01 02 03 04 05 06 07 08 09 10");
  options.page = 7;
  expect_names(state, options, "07");
}

static void the_receiver_can_stop_a_sheet(void **state) {
  receipt got = {.stop_at = 2};
  assert_int_equal(draw(state, (rcv_sheet_options){.columns = 1, .rows = 1}, &got),
                   RCV_ERROR_CANCELLED);
  assert_string_equal(got.names, "0001 0002");
}

static int open_font(void **state) {
  rcv_font *font;
  const rcv_status status = rcv_font_open(SAMPLE_FONT("DejaVuSans.ttf"), NULL, &font, NULL);
  *state = font;
  return (int)status;
}

static int close_font(void **state) {
  rcv_font_destroy(*state);
  return 0;
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(glyphs_come_once_in_the_order_asked),
                                     cmocka_unit_test(a_range_may_run_to_the_end),
                                     cmocka_unit_test(missing_characters_are_noted_once),
                                     cmocka_unit_test(bad_choices_draw_nothing),
                                     cmocka_unit_test(page_numbers_are_padded_to_sort),
                                     cmocka_unit_test(the_receiver_can_stop_a_sheet)};
  return cmocka_run_group_tests(tests, open_font, close_font);
}
