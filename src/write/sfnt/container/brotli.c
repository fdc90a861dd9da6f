/* Brotli's encoder ends the process when an allocation fails, so it never gets to see one: the
 * allocator jumps out of it instead. However it ends, all that it holds is then freed. */
#include "write/sfnt/container/brotli.h"

#include <brotli/encode.h>
#include <setjmp.h>

#include "base/array.h"

enum { BLOCK_BYTES = 1 << 18 };

/* On DejaVu Sans, quality 4 is 4% larger than this, and 9 only 2% smaller. */
enum { QUICK_QUALITY = 5 };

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

/* The input is fed in the encoder's own block size, so that progress can be reported without
 * changing the result. */
static rcv_status encode(allocator *memory, rcv_bytes bytes, bool is_quick, rcv_progress progress,
                         rcv_buffer *packed, rcv_error *error) {
  BrotliEncoderState *encoder = BrotliEncoderCreateInstance(allocate, release, memory);
  BrotliEncoderSetParameter(encoder, BROTLI_PARAM_MODE, BROTLI_MODE_FONT);
  BrotliEncoderSetParameter(encoder, BROTLI_PARAM_QUALITY,
                            is_quick ? QUICK_QUALITY : BROTLI_MAX_QUALITY);
  BrotliEncoderSetParameter(encoder, BROTLI_PARAM_SIZE_HINT, (uint32_t)bytes.size);
  for (const uint8_t *next = bytes.data; !BrotliEncoderIsFinished(encoder);) {
    const size_t done = (size_t)(next - bytes.data), left = bytes.size - done;
    RCV_TRY(rcv_progress_report(progress, done, bytes.size, error));
    const bool is_last = left <= BLOCK_BYTES;
    size_t given = is_last ? left : BLOCK_BYTES, room = 0, size = 0;
    if (!BrotliEncoderCompressStream(encoder,
                                     is_last ? BROTLI_OPERATION_FINISH : BROTLI_OPERATION_PROCESS,
                                     &given, &next, &room, NULL, NULL))
      return RCV_FAIL_MEMORY(error);
    const uint8_t *output = BrotliEncoderTakeOutput(encoder, &size);
    rcv_buffer_bytes(packed, output, size);
  }
  return rcv_buffer_status(packed, error);
}

static rcv_status try_to_encode(allocator *memory, rcv_bytes bytes, bool is_quick,
                                rcv_progress progress, rcv_buffer *packed, rcv_error *error) {
  if (setjmp(memory->escape) != 0) return RCV_FAIL_MEMORY(error);
  return encode(memory, bytes, is_quick, progress, packed, error);
}

rcv_status rcv_brotli_compress(rcv_bytes bytes, bool is_quick, rcv_progress progress,
                               rcv_buffer *packed, rcv_error *error) {
  allocator memory = {0};
  const rcv_status status = try_to_encode(&memory, bytes, is_quick, progress, packed, error);
  for (size_t i = 0; i < memory.blocks.count; i++) free(memory.blocks.items[i]);
  free(memory.blocks.items);
  return status;
}
