/* This folder is part of the command, not of the library: it changes the whole process. */
#ifndef RCV_OS_PROCESS_HEAP_H
#define RCV_OS_PROCESS_HEAP_H

/* Sets the process's allocator up for a short job that fills megabytes. Call it once, early. */
void rcv_prepare_heap(void);

#endif
