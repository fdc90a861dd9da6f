#include "os/shared_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#ifdef __APPLE__
#define FILE_NAME_FORMAT "lib%s.%d.dylib"
#else
#define FILE_NAME_FORMAT "lib%s.so.%d"
#endif

rcv_any_function *rcv_load_function(const char *library, int major_version, const char *function) {
  char file[FILENAME_MAX];
  (void)snprintf(file, sizeof file, FILE_NAME_FORMAT, library, major_version);
  void *handle = dlopen(file, RTLD_NOW | RTLD_LOCAL);
  const void *address = handle ? dlsym(handle, function) : NULL;
  /* ISO C has no cast from an object pointer to a function pointer. */
  rcv_any_function *found;
  memcpy((void *)&found, (const void *)&address, sizeof found);
  return found;
}
