#include "convert/warnings.h"

rcv_status rcv_fail_on_warnings(const rcv_output *output, rcv_error *error) {
  rcv_buffer list = {0};
  const rcv_note *note;
  for (size_t i = 0; (note = rcv_output_get_note_details(output, i)); i++)
    if (note->is_warning)
      rcv_buffer_printf(&list, " [%s] %s", rcv_note_code_name(note->code), note->text);
  rcv_status status = rcv_buffer_status(&list, error);
  if (status == RCV_OK && list.size > 0)
    status = RCV_FAIL(error, RCV_ERROR_WARNING, "not converted, as --strict allows no warning:%.*s",
                      (int)list.size, (const char *)list.data);
  rcv_buffer_free(&list);
  return status;
}
