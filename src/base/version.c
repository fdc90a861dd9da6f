#include <recurve/status.h>

const char *rcv_version(void) { return RCV_VERSION_STRING; }
