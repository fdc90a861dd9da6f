/* replay_TARGET CHANGES FILE...: stands in for libFuzzer, so that any compiler can run a target. It
 * gives the target each file, and then that many copies with a few bytes changed or cut off. The
 * changes are seeded, so every run is the same. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_SIZE = 1 << 20, BYTES_PER_CHANGE = 4, CUT_EVERY = 8 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Marsaglia's xorshift. */
static uint32_t next_random(uint32_t *state) {
  *state ^= *state << 13;
  *state ^= *state >> 17;
  return *state ^= *state << 5;
}

/* The copy has just the input's size, so that a sanitizer sees any read past its end. */
static void run(const uint8_t *original, size_t size, uint32_t change) {
  uint32_t state = change * 2654435761U;
  if (change % CUT_EVERY == CUT_EVERY - 1) size = 1 + next_random(&state) % size;
  uint8_t *copy = malloc(size);
  if (!copy) abort();
  memcpy(copy, original, size);
  for (int i = 0; change > 0 && i < BYTES_PER_CHANGE; i++) {
    const size_t at = next_random(&state) % size;
    copy[at] = (uint8_t)next_random(&state);
  }
  LLVMFuzzerTestOneInput(copy, size);
  free(copy);
}

int main(int argc, char **argv) {
  static uint8_t contents[MAX_FILE_SIZE];
  if (argc < 3) return 2;
  const unsigned long changes = strtoul(argv[1], NULL, 10);
  for (int i = 2; i < argc; i++) {
    FILE *file = fopen(argv[i], "rb");
    if (!file) return 2;
    const size_t size = fread(contents, 1, sizeof contents, file);
    if (fclose(file) != 0 || size == 0 || size == sizeof contents) return 2;
    (void)fprintf(stderr, "%s\n", argv[i]);
    for (uint32_t change = 0; change <= changes; change++) run(contents, size, change);
  }
  return 0;
}
