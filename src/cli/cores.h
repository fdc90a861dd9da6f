/* Threads for the commands. */
#ifndef CLI_CORES_H
#define CLI_CORES_H

#include <stdint.h>

/* What -j asks for, within reason, or for 0 the cores that this process may use. */
uint32_t cli_core_count(uint32_t jobs);

/* Calls `work` on up to `count` threads at once, the caller's among them, and waits for all. */
void cli_run_on_threads(uint32_t count, void *(*work)(void *), void *context);

#endif
