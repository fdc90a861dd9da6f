/* A file's times, to the nanosecond. macOS has its own names for them. */
#ifndef RCV_OS_FILE_TIMES_H
#define RCV_OS_FILE_TIMES_H

#include <sys/stat.h>
#include <time.h>

#ifdef __APPLE__
#define RCV_MODIFIED_TIME(facts) ((facts)->st_mtimespec)
#define RCV_CHANGED_TIME(facts) ((facts)->st_ctimespec)
#else
#define RCV_MODIFIED_TIME(facts) ((facts)->st_mtim)
#define RCV_CHANGED_TIME(facts) ((facts)->st_ctim)
#endif

#endif
