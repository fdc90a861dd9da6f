/* This folder is part of the command, not of the library: it changes the whole process. */
#ifndef RCV_OS_PROCESS_HEAP_H
#define RCV_OS_PROCESS_HEAP_H

/* Sets the process's allocator up for a short job that fills megabytes. Call it once, early. */
void rcv_prepare_heap(void);

/* Gives all threads that heap, in place of one each in small pages. They then share a lock, so this
 * is for threads that seldom allocate. */
void rcv_share_heap(void);

#endif
