/* Optional libraries, which are loaded when a job first needs them. */
#ifndef RCV_OS_SHARED_LIBRARY_H
#define RCV_OS_SHARED_LIBRARY_H

/* The caller casts it to the function's own type. */
typedef void rcv_any_function(void);

/* `library` is a name such as "z" for libz. Returns NULL if that version of it or the function is
 * missing. The library stays loaded until the process ends. */
rcv_any_function *rcv_load_function(const char *library, int major_version, const char *function);

#endif
