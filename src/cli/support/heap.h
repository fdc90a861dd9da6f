#ifndef CLI_SUPPORT_HEAP_H
#define CLI_SUPPORT_HEAP_H

/* Sets the process's allocator up for a short job that fills megabytes. Call it once, early. */
void cli_prepare_heap(void);

#endif
