#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/support/messages.h"

static const struct command {
  const char *name;
  cli_exit (*run)(int argc, char **argv);
  const char *summary;
} commands[] = {
    {"convert", cli_convert, "write fonts in another format, with cubic or quadratic outlines"},
    {"tex", cli_tex, "write a family as a tree of files for pdfLaTeX"},
    {"render", cli_render, "draw shaped text"},
    {"proof", cli_proof, "make specimen pages, as a PDF"},
    {"sheet", cli_sheet, "draw a labelled grid of glyphs"},
    {"inspect", cli_inspect, "draw one glyph's points, before and after the refit"},
    {"diff", cli_diff, "measure how two fonts differ, in outlines or in full"},
    {"info", cli_info, "say what a font is and holds"},
    {"fit", cli_fit, "fit curves to a table of points"},
    {"blend", cli_blend, "preview weights between compatible masters"},
};
enum { COMMAND_COUNT = sizeof commands / sizeof commands[0] };

static cli_exit print_help(void) {
  puts("Usage: recurve COMMAND [ARGUMENT...]\n\n"
       "Converts fonts between quadratic and cubic outlines, within a proven distance.\n"
       "It also draws, proofs and compares them.\n\nCommands:");
  for (size_t i = 0; i < COMMAND_COUNT; i++)
    printf("  %-9s%s\n", commands[i].name, commands[i].summary);
  puts("\n'recurve COMMAND --help' lists a command's options; 'recurve --version' the version.");
  return CLI_DONE;
}

static cli_exit dispatch(int argc, char **argv) {
  if (argc < 2) return cli_fail(NULL, "no command given; 'recurve --help' lists them");
  if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0) return print_help();
  if (strcmp(argv[1], "--version") == 0) {
    printf("recurve %s\n", rcv_version());
    return CLI_DONE;
  }
  for (size_t i = 0; i < COMMAND_COUNT; i++)
    if (strcmp(argv[1], commands[i].name) == 0) return commands[i].run(argc - 1, argv + 1);
  return cli_fail(NULL, "unknown command '%s'; 'recurve --help' lists them", argv[1]);
}

int main(int argc, char **argv) {
  /* A file size limit then fails the write, which cleans up after itself. */
  (void)signal(SIGXFSZ, SIG_IGN);
  cli_exit status = dispatch(argc, argv);
  if ((fflush(stdout) != 0 || ferror(stdout)) && status != CLI_FAILED)
    status = cli_fail("standard output", "cannot write: %s", strerror(errno));
  return (int)status;
}
