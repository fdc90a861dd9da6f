#include "cli/support/arguments.h"

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <recurve/refit.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/support/messages.h"

enum { MAX_OPTIONS = 40, FIRST_LONG_CODE = 256, OPERAND_CODE = 1, HELP_COLUMN = 28 };

static bool parse_switch_on(const char *text, void *target) {
  (void)text;
  *(bool *)target = true;
  return true;
}

static bool parse_switch_off(const char *text, void *target) {
  (void)text;
  *(bool *)target = false;
  return true;
}

static bool parse_text(const char *text, void *target) {
  *(const char **)target = text;
  return true;
}

static bool parse_number(const char *text, void *target) {
  char *end;
  *(double *)target = strtod(text, &end);
  return end != text && *end == '\0' && isfinite(*(double *)target);
}

static bool parse_positive(const char *text, void *target) {
  return parse_number(text, target) && *(double *)target > 0;
}

static bool parse_index(const char *text, void *target) {
  char *end;
  const unsigned long long value = strtoull(text, &end, 10);
  if (!isdigit((unsigned char)*text) || *end != '\0' || value > UINT32_MAX) return false;
  *(uint32_t *)target = (uint32_t)value;
  return true;
}

static bool parse_count(const char *text, void *target) {
  return parse_index(text, target) && *(uint32_t *)target > 0;
}

static bool parse_curve_kind(const char *text, void *target) {
  const bool is_cubic = strcmp(text, "cubic") == 0;
  *(rcv_curve_kind *)target = is_cubic ? RCV_CURVES_CUBIC : RCV_CURVES_QUADRATIC;
  return is_cubic || strcmp(text, "quadratic") == 0;
}

static const char *const fit_names[] = {"standard", "fewest", "exact", NULL};

const cli_type cli_switch_on = {.parse = parse_switch_on};
const cli_type cli_switch_off = {.parse = parse_switch_off};
const cli_type cli_text = {.parse = parse_text};
const cli_type cli_number = {.parse = parse_number, .expected = "a number"};
const cli_type cli_positive = {.parse = parse_positive, .expected = "a number above 0"};
const cli_type cli_index = {.parse = parse_index, .expected = "a whole number from 0"};
const cli_type cli_count = {.parse = parse_count, .expected = "a whole number from 1"};
const cli_type cli_fit_name = {.choices = fit_names};
const cli_type cli_curve_kind = {.parse = parse_curve_kind, .expected = "cubic or quadratic"};

static bool set_option(const cli_option *option, const char *value) {
  const cli_type *type = option->type;
  if (type->parse && type->parse(value, option->target)) return true;
  char choices[256] = "";
  for (int i = 0; type->choices && type->choices[i]; i++) {
    if (strcmp(value, type->choices[i]) == 0) {
      memcpy(option->target, &i, sizeof i);
      return true;
    }
    const size_t used = strlen(choices);
    const char *separator = i == 0 ? "" : type->choices[i + 1] ? ", " : " or ";
    (void)snprintf(choices + used, sizeof choices - used, "%s%s", separator, type->choices[i]);
  }
  cli_fail(NULL, "--%s: expected %s, not '%s'", option->name,
           type->choices ? choices : type->expected, value);
  return false;
}

static void print_option(const cli_option *option) {
  int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
  width += printf("--%s %s", option->name, option->placeholder ? option->placeholder : "");
  if (width >= HELP_COLUMN) {
    putchar('\n');
    width = 0;
  }
  printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
}

static void print_help(const cli_syntax *syntax, const char *command) {
  printf("Usage: recurve %s %s\n\n%s\n\nOptions:\n", command, syntax->usage, syntax->description);
  for (const cli_option *option = syntax->options; option->name; option++) print_option(option);
  print_option(&(cli_option){.name = "help", .letter = 'h', .help = "show this help"});
}

typedef struct getopt_tables {
  struct option words[MAX_OPTIONS + 2];
  char letters[2 * MAX_OPTIONS + 4];
} getopt_tables;

static getopt_tables make_tables(const cli_option *options) {
  /* '-' yields operands in place whatever the environment; ':' tells a missing value apart. */
  getopt_tables tables = {.words = {{"help", no_argument, NULL, 'h'}}, .letters = "-:h"};
  char *letter = tables.letters + strlen(tables.letters);
  for (int i = 0; i < MAX_OPTIONS && options[i].name; i++) {
    const int takes = options[i].placeholder ? required_argument : no_argument;
    tables.words[i + 1] = (struct option){options[i].name, takes, NULL, FIRST_LONG_CODE + i};
    if (options[i].letter) *letter++ = options[i].letter;
    if (options[i].letter && options[i].placeholder) *letter++ = ':';
  }
  return tables;
}

/* Abbreviations are refused: a script that used one would break when an option is added. */
static const cli_option *find_option(const cli_option *options, int code, const char *word) {
  if (code >= FIRST_LONG_CODE) {
    const cli_option *option = &options[code - FIRST_LONG_CODE];
    return strcspn(word + 2, "=") == strlen(option->name) ? option : NULL;
  }
  for (; options->name; options++)
    if (options->letter == code) return options;
  return NULL;
}

static bool check_operands(const cli_syntax *syntax, const char *command,
                           const cli_operands *operands) {
  if (operands->count < syntax->min_operands)
    cli_fail(NULL, "too few arguments; usage: recurve %s %s", command, syntax->usage);
  else if (operands->count > syntax->max_operands)
    cli_fail(NULL, "unexpected argument '%s'; usage: recurve %s %s",
             operands->items[syntax->max_operands], command, syntax->usage);
  else
    return true;
  return false;
}

bool cli_parse(const cli_syntax *syntax, int argc, char **argv, cli_operands *operands,
               cli_exit *status) {
  const getopt_tables tables = make_tables(syntax->options);
  /* Operands gather at the front of argv, over words that are already read. */
  *operands = (cli_operands){argv + 1, 0};
  *status = CLI_FAILED;
  for (;;) {
    const char *word = optind < argc ? argv[optind] : "";
    const int code = getopt_long(argc, argv, tables.letters, tables.words, NULL);
    if (code == -1) break;
    if (code == OPERAND_CODE) {
      operands->items[operands->count++] = optarg;
      continue;
    }
    if (code == 'h') {
      print_help(syntax, argv[0]);
      *status = CLI_DONE;
      return false;
    }
    const cli_option *option = find_option(syntax->options, code, word);
    if (code == ':')
      cli_fail(NULL, "%s needs a value", word);
    else if (!option)
      cli_fail(NULL, "unknown option '%s'; 'recurve %s --help' lists them", word, argv[0]);
    if (!option || !set_option(option, optarg ? optarg : "")) return false;
  }
  while (optind < argc) operands->items[operands->count++] = argv[optind++];
  return check_operands(syntax, argv[0], operands);
}
