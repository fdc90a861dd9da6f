/* The input is the text of a saved inventory. Each name that is read must be found again. */
#include "os/inventory.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  const rcv_buffer text = {.data = (uint8_t *)data, .size = size};
  rcv_inventory inventory = {0};
  if (rcv_inventory_parse(&text, &inventory, NULL) == RCV_OK)
    for (size_t i = 0; i < inventory.entries.count; i++)
      if (!rcv_inventory_find(&inventory, inventory.entries.items[i].name)) abort();
  rcv_inventory_free(&inventory);
  return 0;
}
