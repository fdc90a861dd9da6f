#include "os/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PIPE_CHUNK = 1 << 16 };

rcv_status rcv_fail_system(rcv_error *error, const char *action, int number) {
  char cause[128];
  if (strerror_r(number, cause, sizeof cause) != 0) cause[0] = '\0';
  return RCV_FAIL(error, RCV_ERROR_FILE, "%s: %s", action, cause);
}

static rcv_status fail_too_large(size_t limit, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "the file is larger than the limit of %zu bytes", limit);
}

static rcv_status read_all(int file, size_t limit, rcv_buffer *contents, rcv_error *error) {
  struct stat facts;
  if (fstat(file, &facts) != 0) return rcv_fail_system(error, "cannot read", errno);
  const uint64_t expected = S_ISREG(facts.st_mode) ? (uint64_t)facts.st_size : 0;
  if (expected > limit) return fail_too_large(limit, error);
  for (size_t total = 0;;) {
    /* One byte more than expected lets the last read see the end without growing the buffer. */
    const size_t wanted = expected > 0 && total <= expected ? expected - total + 1 : PIPE_CHUNK;
    uint8_t *room = rcv_buffer_reserve(contents, wanted);
    if (!room) return RCV_FAIL_MEMORY(error);
    const ssize_t count = read(file, room, wanted);
    if (count == 0) return RCV_OK;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return rcv_fail_system(error, "cannot read", errno);
    contents->size += (size_t)count;
    total += (size_t)count;
    if (total > limit) return fail_too_large(limit, error);
  }
}

rcv_status rcv_file_read(const char *path, size_t limit, rcv_buffer *contents, rcv_error *error) {
  const int file = open(path, O_RDONLY | O_CLOEXEC);
  if (file < 0) return rcv_fail_system(error, "cannot open", errno);
  const rcv_status status = read_all(file, limit, contents, error);
  close(file);
  return status;
}
