/* The maxima of maxp version 1, by which rasterizers reserve their memory. */
#include "write/sfnt/truetype/truetype.h"

#include "load/glyphs/glyf_extras.h"
#include "spec/sfnt.h"

/* With all components flattened. */
typedef struct glyph_size {
  uint32_t points, contours, depth;
  bool is_known;
} glyph_size;

typedef struct measurer {
  rcv_table_set *tables;
  rcv_glyf glyf;
  glyph_size *sizes;
  rcv_glyf_components components; /* of the glyphs that lead to the one being measured */
} measurer;

static void raise_field(rcv_table_set *tables, size_t field, size_t value) {
  if (value > rcv_table_set_read(tables, RCV_TAG_MAXP, field))
    rcv_table_set_write(tables, RCV_TAG_MAXP, field, (uint16_t)value);
}

static rcv_status measure(measurer *self, uint32_t id, rcv_error *error);

/* Loading has refused components that are missing, too deep or part of themselves. */
static rcv_status measure_composite(measurer *self, const rcv_glyph_description *description,
                                    glyph_size *size, rcv_error *error) {
  const size_t first = self->components.count;
  RCV_TRY(rcv_glyf_read_components(description, &self->components, error));
  for (size_t i = first; i < self->components.count; i++) {
    const uint16_t id = self->components.items[i].glyph;
    RCV_TRY(measure(self, id, error));
    size->points += self->sizes[id].points;
    size->contours += self->sizes[id].contours;
    if (self->sizes[id].depth >= size->depth) size->depth = self->sizes[id].depth + 1;
  }
  raise_field(self->tables, RCV_MAXP_MAX_COMPOSITE_POINTS, size->points);
  raise_field(self->tables, RCV_MAXP_MAX_COMPOSITE_CONTOURS, size->contours);
  raise_field(self->tables, RCV_MAXP_MAX_COMPONENT_ELEMENTS, self->components.count - first);
  raise_field(self->tables, RCV_MAXP_MAX_COMPONENT_DEPTH, size->depth);
  self->components.count = first;
  return RCV_OK;
}

static rcv_status measure(measurer *self, uint32_t id, rcv_error *error) {
  glyph_size *size = &self->sizes[id];
  if (size->is_known) return RCV_OK;
  size->is_known = true;
  rcv_glyph_description description;
  RCV_TRY(rcv_glyf_describe(&self->glyf, id, &description, error));
  if (description.number_of_contours == 0) return RCV_OK;
  raise_field(self->tables, RCV_MAXP_MAX_SIZE_OF_INSTRUCTIONS,
              rcv_glyf_read_extras(&description).instructions.size);
  if (description.number_of_contours < 0) return measure_composite(self, &description, size, error);
  size->contours = (uint32_t)description.number_of_contours;
  size->points =
      1U + rcv_read_u16(&(rcv_reader){description.data, false}, 2 * ((size_t)size->contours - 1));
  raise_field(self->tables, RCV_MAXP_MAX_POINTS, size->points);
  raise_field(self->tables, RCV_MAXP_MAX_CONTOURS, size->contours);
  return RCV_OK;
}

/* What the bytecode needs cannot be measured, so the source's word for it is kept. */
static void start_table(const rcv_sfnt *sfnt) {
  rcv_buffer maxp = {0};
  rcv_buffer_u32(&maxp, RCV_MAXP_VERSION_1);
  rcv_buffer_u16(&maxp, (uint16_t)sfnt->draft->glyph_count);
  rcv_buffer_zeros(&maxp, RCV_MAXP_VERSION_1_SIZE - RCV_MAXP_MIN_SIZE);
  rcv_reader source = {rcv_font_table(sfnt->source, RCV_TAG_MAXP), false};
  for (size_t field = RCV_MAXP_MAX_ZONES;
       rcv_sfnt_keeps_bytecode(sfnt) && field <= RCV_MAXP_MAX_SIZE_OF_INSTRUCTIONS; field += 2)
    rcv_buffer_set_u16(&maxp, field, rcv_read_u16(&source, field));
  rcv_table_set_take(sfnt->tables, RCV_TAG_MAXP, &maxp);
  raise_field(sfnt->tables, RCV_MAXP_MAX_ZONES, 1);
}

rcv_status rcv_sfnt_add_maxima(const rcv_sfnt *sfnt, rcv_error *error) {
  start_table(sfnt);
  measurer self = {.tables = sfnt->tables,
                   .glyf = rcv_table_set_glyf(sfnt->tables),
                   .sizes = calloc(sfnt->draft->glyph_count, sizeof *self.sizes)};
  rcv_status status = self.sizes ? RCV_OK : RCV_FAIL_MEMORY(error);
  for (uint32_t id = 0; status == RCV_OK && id < sfnt->draft->glyph_count; id++)
    status = measure(&self, id, error);
  free(self.sizes);
  free(self.components.items);
  return status;
}
