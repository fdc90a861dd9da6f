#include "load/container/font_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "load/container/editable_source.h"
#include "load/font_limits.h"
#include "os/file.h"

enum { MIN_MAPPED_BYTES = 1 << 16 }; /* less is read as quickly */

static bool is_worth_mapping(const struct stat *facts) {
  return S_ISREG(facts->st_mode) && facts->st_size >= MIN_MAPPED_BYTES &&
         facts->st_size <= RCV_MAX_FONT_BYTES;
}

static bool try_to_map(const char *path, rcv_font_file *file) {
  struct stat facts;
  /* Opening a named pipe just to look at it would lose its writer. */
  if (stat(path, &facts) != 0 || !is_worth_mapping(&facts)) return false;
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  void *mapping = fstat(descriptor, &facts) == 0 && is_worth_mapping(&facts)
                      ? mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0)
                      : MAP_FAILED;
  close(descriptor);
  if (mapping == MAP_FAILED) return false;
  *file = (rcv_font_file){.bytes = {mapping, (size_t)facts.st_size}, .mapping = mapping};
  return true;
}

rcv_status rcv_font_file_open(const char *path, rcv_font_file *file, rcv_error *error) {
  RCV_TRY(rcv_refuse_source_folder(path, error));
  if (try_to_map(path, file)) return RCV_OK;
  RCV_TRY(rcv_file_read(path, RCV_MAX_FONT_BYTES, &file->copy, error));
  file->bytes = (rcv_bytes){file->copy.data, file->copy.size};
  return RCV_OK;
}

void rcv_font_file_close(rcv_font_file *file) {
  if (file->mapping) munmap(file->mapping, file->bytes.size);
  rcv_buffer_free(&file->copy);
}
