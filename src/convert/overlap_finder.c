#include "convert/overlap_finder.h"

void rcv_overlap_finder_free(rcv_overlap_finder *finder) {
  rcv_overlap_remover_destroy(finder->remover);
  rcv_outline_free(&finder->master);
  rcv_outline_free(&finder->united);
}

rcv_status rcv_find_overlaps(rcv_overlap_finder *finder, const rcv_outline *outline, bool *has_any,
                             rcv_error *error) {
  if (!finder->remover) finder->remover = rcv_overlap_remover_create();
  if (!finder->remover) return RCV_FAIL_MEMORY(error);
  rcv_outline_clear(&finder->united);
  rcv_outline_append(&finder->united, outline, NULL);
  RCV_TRY(rcv_outline_finish(&finder->united, error));
  rcv_overlap_result result;
  RCV_TRY(rcv_remove_overlaps(finder->remover, &finder->united, &result, error));
  *has_any = result != RCV_OVERLAP_NONE;
  return RCV_OK;
}

rcv_status rcv_find_varied_overlaps(rcv_overlap_finder *finder, const rcv_varied_outline *outline,
                                    bool *has_any, rcv_error *error) {
  RCV_TRY(rcv_find_overlaps(finder, &outline->base, has_any, error));
  for (size_t region = 0; !*has_any && region < outline->region_count; region++) {
    const rcv_position peak =
        rcv_region_peak(rcv_varied_outline_region(outline, region), outline->axis_count);
    RCV_TRY(rcv_varied_outline_place(outline, &peak, &finder->master, error));
    RCV_TRY(rcv_find_overlaps(finder, &finder->master, has_any, error));
  }
  return RCV_OK;
}
