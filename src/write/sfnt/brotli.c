/* Brotli's encoder ends the process when an allocation fails, so it never gets to see one: the
 * allocator jumps out of it instead, and everything that it still holds is freed. */
#include "write/sfnt/brotli.h"

#include <brotli/encode.h>
#include <setjmp.h>

#include "base/array.h"

typedef struct allocator {
  RCV_ARRAY(void *) blocks;
  jmp_buf escape;
} allocator;

static void *allocate(void *context, size_t size) {
  allocator *memory = context;
  void *block = malloc(size);
  if (block && RCV_PUSH(memory->blocks, block)) return block;
  free(block);
  longjmp(memory->escape, 1);
}

static void release(void *context, void *block) {
  allocator *memory = context;
  for (size_t i = memory->blocks.count; i-- > 0;) {
    if (memory->blocks.items[i] != block) continue;
    memory->blocks.items[i] = memory->blocks.items[--memory->blocks.count];
    free(block);
    return;
  }
}

static bool encode(allocator *memory, rcv_bytes bytes, rcv_buffer *packed) {
  BrotliEncoderState *encoder = BrotliEncoderCreateInstance(allocate, release, memory);
  BrotliEncoderSetParameter(encoder, BROTLI_PARAM_MODE, BROTLI_MODE_FONT);
  BrotliEncoderSetParameter(encoder, BROTLI_PARAM_QUALITY, BROTLI_MAX_QUALITY);
  BrotliEncoderSetParameter(encoder, BROTLI_PARAM_SIZE_HINT, (uint32_t)bytes.size);
  bool is_sound = true;
  while (is_sound && !BrotliEncoderIsFinished(encoder)) {
    size_t room = 0, size = 0;
    is_sound = BrotliEncoderCompressStream(encoder, BROTLI_OPERATION_FINISH, &bytes.size,
                                           &bytes.data, &room, NULL, NULL);
    const uint8_t *output = BrotliEncoderTakeOutput(encoder, &size);
    rcv_buffer_bytes(packed, output, size);
  }
  BrotliEncoderDestroyInstance(encoder);
  return is_sound;
}

static bool try_to_encode(allocator *memory, rcv_bytes bytes, rcv_buffer *packed) {
  if (setjmp(memory->escape) != 0) return false;
  return encode(memory, bytes, packed);
}

rcv_status rcv_brotli_compress(rcv_bytes bytes, rcv_buffer *packed, rcv_error *error) {
  allocator memory = {0};
  const bool is_encoded = try_to_encode(&memory, bytes, packed);
  for (size_t i = 0; i < memory.blocks.count; i++) free(memory.blocks.items[i]);
  free(memory.blocks.items);
  packed->failed |= !is_encoded;
  return rcv_buffer_status(packed, error);
}
