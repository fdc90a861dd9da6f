/* Each command takes the arguments from its own name on, and returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

typedef enum cli_exit { CLI_DONE = 0, CLI_DIFFERENT = 1, CLI_FAILED = 2 } cli_exit;

cli_exit cli_convert(int argc, char **argv);
cli_exit cli_tex(int argc, char **argv);
cli_exit cli_render(int argc, char **argv);
cli_exit cli_proof(int argc, char **argv);
cli_exit cli_sheet(int argc, char **argv);
cli_exit cli_inspect(int argc, char **argv);
cli_exit cli_diff(int argc, char **argv);
cli_exit cli_info(int argc, char **argv);
cli_exit cli_fit(int argc, char **argv);
cli_exit cli_blend(int argc, char **argv);

#endif
