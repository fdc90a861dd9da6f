/* The version of these headers. rcv_version gives that of the library that a program runs with. */
#ifndef RECURVE_VERSION_H
#define RECURVE_VERSION_H

/* The build reads the version from these three lines. */
#define RCV_VERSION_MAJOR 1
#define RCV_VERSION_MINOR 1
#define RCV_VERSION_PATCH 0

/* Whether the headers are of this release or a later one. It can be used in #if. */
#define RCV_VERSION_AT_LEAST(major, minor, patch)                                                  \
  (RCV_VERSION_MAJOR * 1000000L + RCV_VERSION_MINOR * 1000L + RCV_VERSION_PATCH >=                 \
   (major)*1000000L + (minor)*1000L + (patch))

/* The string "MAJOR.MINOR.PATCH". */
#define RCV_VERSION_STRING                                                                         \
  RCV_VERSION_EXPAND_(RCV_VERSION_MAJOR, RCV_VERSION_MINOR, RCV_VERSION_PATCH)
#define RCV_VERSION_EXPAND_(major, minor, patch) RCV_VERSION_QUOTE_(major, minor, patch)
#define RCV_VERSION_QUOTE_(major, minor, patch) #major "." #minor "." #patch

#endif
