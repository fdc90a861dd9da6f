#include <recurve/points.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/testing.h"

static rcv_status open_text(const char *text, const char *columns, rcv_point_table **table,
                            rcv_error *error) {
  rcv_point_table_options options;
  rcv_point_table_options_init(&options, sizeof options);
  options.columns = columns;
  return rcv_point_table_open_memory(text, strlen(text), &options, table, error);
}

static void assert_two_points(const char *text, const char *columns) {
  rcv_point_table *table;
  rcv_error error;
  if (open_text(text, columns, &table, &error) != RCV_OK) fail_msg("%s: %s", text, error.message);
  const rcv_point_rows rows = rcv_point_table_get_rows(table);
  assert_int_equal(rows.count, 2);
  assert_point_near(rows.points[0], 1.5, 2, 0);
  assert_point_near(rows.points[1], -0.125, 400, 0);
  rcv_point_table_destroy(table);
}

static void every_dialect_gives_the_same_points(void **state) {
  (void)state;
  static const char *const texts[] = {
      "1.5,2\n-0.125,400",
      "1.5, 2,\n-.125, 4e2,\n,,\n",
      "1.5\t2\r\n\r\n-0.125\t\t+400\r\n\x1A",
      "\t1.5\t2\n\t-0.125\t400\n",
      "   1.5   2.\n  -1.25D-1 400  # last\n",
      "1,5;2\r-0,125;400\r",
      "1,5\t2\n\u22120,125\t400\u00A0\n",
      "1,5 2\n-0,125 400\n",
      "\"1,5\",\"2\"\n\"-0,125\",\"400\"\n",
      "\uFEFFX,Y\n1.5,2\n-0.125,400\n",
      "sep=;\n2024;5\ny (mm);x (mm)\n2;1,5\n400;-0,125\n",
      "x [mm] y [mm]\n------ ------\n1.5 2\n-0.125 400\n",
      "# y,x\n2,1.5\n# a remark\n400,-0.125\n",
      "NACA 63 012\nx/c z/c\n1.5 2\n-0.125 400\n",
      "Fl\xFCgel\nBreite;H\xF6he\n1.5;2\n-0.125;400\n",
      "name,x,y,z,note\n\"nose, left\",1.5,2,0,\ntail,-0.125,400,0,worn\n",
      ",x,y\n0,1.5,2\n1,-0.125,400\n",
  };
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) assert_two_points(texts[i], NULL);
  assert_two_points("7 2 1.5\n8 400 -0.125\n", "-,y,x");
  assert_two_points("x,y,z\n1.5,9,2\n-0.125,9,400\n", "x,-,y");
}

static void a_bad_row_is_named(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"1,2\n\n3,x\n", "line 3: 'x' is not a finite number"},
      {"1,2\n3\n", "line 2: '3' lacks a value"},
      {"1,2\n3,5,4,5\n", "line 2: '3,5,4,5' has too many values"},
      {"1,5,2,5\n3,5,4,5\n", "line 1: '1,5,2,5' is ambiguous"},
      {"1 2 3\n4 5 6\n", "line 1: '1 2 3' is ambiguous"},
      {"5\t1,234\n6\t2,500\n", "line 1: '1,234' is ambiguous"},
      {"1,5;2\n1.234;3\n", "line 2: '1.234' is ambiguous"},
      {"1,2\n1e999,2\n", "line 2: '1e999' is too large"},
      {"1,2\n#N/A,2\n3,4\n", "line 2: '#N/A'"},
      {"1,2\n0x10,2\n", "line 2: '0x10'"},
      {"nan nan\n1 2\n", "line 1: 'nan'"},
      {"O.5 2\n1 2\n", "line 1: 'O.5'"},
      {"about 0,0\n1,2\n", "line 1: 'about'"},
      {"x y\nfoo 2\n1 2\n", "line 2: 'foo'"},
      {"x,y,x\n1,2,3\n", "line 1: the header"},
      {"x,y,z\n1,2,0\n1,2,3\n", "line 3: '3' is a z"},
      {"x,y\n", "there are no rows"},
      {"", "there are no rows"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    rcv_point_table *table;
    rcv_error error = {0};
    const rcv_status status = open_text(cases[i][0], NULL, &table, &error);
    if (status != RCV_ERROR_DAMAGED || !strstr(error.message, cases[i][1]))
      fail_msg("%s: %s", cases[i][0], error.message);
    assert_null(table);
  }
}

static void a_wing_in_two_surfaces_becomes_one_run(void **state) {
  (void)state;
  rcv_point_table *table;
  assert_ok(
      open_text("Wing\n3. 3.\n\n0 0\n.5 .1\n1 .01\n\n0 0\n.5 -.1\n1 -.01\n", NULL, &table, NULL));
  const rcv_point_rows rows = rcv_point_table_get_rows(table);
  const double heights[] = {0.01, 0.1, 0, -0.1, -0.01};
  const uint32_t lines[] = {6, 5, 4, 9, 10};
  assert_int_equal(rows.count, 5);
  for (size_t i = 0; i < 5; i++) {
    assert_near(rows.points[i].y, heights[i], 0);
    assert_int_equal(rows.lines[i], lines[i]);
  }
  rcv_point_table_destroy(table);
}

static void numbers_keep_every_bit(void **state) {
  (void)state;
  test_random random = {9};
  for (int i = 0; i < 2000; i++) {
    const double value = random_between(&random, -1, 1) * pow(10, random_between(&random, -30, 30));
    char text[200];
    (void)snprintf(text, sizeof text, "%.17g %.60f", value, value);
    rcv_point_table *table;
    assert_ok(open_text(text, NULL, &table, NULL));
    assert_point_near(rcv_point_table_get_rows(table).points[0], value,
                      strtod(strchr(text, ' '), NULL), 0);
    rcv_point_table_destroy(table);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_dialect_gives_the_same_points),
      cmocka_unit_test(a_bad_row_is_named),
      cmocka_unit_test(a_wing_in_two_surfaces_becomes_one_run),
      cmocka_unit_test(numbers_keep_every_bit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
