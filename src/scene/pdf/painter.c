/* A pixel is a point. Labels are outlines, as in SVG, and each letter is stored once, as a form.
 * The file holds no date and no identifier, so the same picture always has the same bytes. */
#include "scene/painter.h"
#include "scene/pdf/paints.h"

enum { PIXEL_PLACES = 3 };

/* The graphics state of the page. */
typedef struct page_ink {
  rcv_color fill, stroke; /* their alphas are unused */
  uint8_t alpha;
  double line_width;
} page_ink;

typedef struct pdf_state {
  rcv_pdf pdf; /* first, since the vector format takes the state as one of these */
  uint32_t page_tree;
  RCV_ARRAY(uint32_t) pages;
  double page_box[4];
  page_ink ink;
  RCV_ARRAY(uint32_t) letters; /* the form of each of the label font's glyphs, or 0 */
  rcv_outline shape;
  rcv_buffer title;
} pdf_state;

static void change_color(pdf_state *self, rcv_color *held, rcv_color color,
                         const char *operator_name) {
  if (color.alpha != self->ink.alpha) rcv_pdf_set_alpha(&self->pdf, color.alpha);
  if (color.red != held->red || color.green != held->green || color.blue != held->blue)
    rcv_pdf_set_rgb(&self->pdf, color, operator_name);
  *held = color;
  self->ink.alpha = color.alpha;
}

static void set_fill(pdf_state *self, rcv_color color) {
  change_color(self, &self->ink.fill, color, "rg");
}

static rcv_status begin_page(pdf_state *self, const rcv_canvas_settings *settings,
                             rcv_error *error) {
  RCV_TRY(rcv_canvas_check_size(settings->width, settings->height, error));
  self->page_box[2] = rcv_max(1, ceil(settings->width));
  self->page_box[3] = rcv_max(1, ceil(settings->height));
  self->ink = (page_ink){.alpha = UINT8_MAX, .line_width = 1};
  rcv_buffer *operators = &self->pdf.content.operators;
  operators->size = 0;
  /* This turns y downward, and makes caps and joins round. */
  rcv_pdf_add_numbers(operators, "1 0 0 -1 0 ", &self->page_box[3], 1, 0, "cm 1 J 1 j\n");
  if (settings->background.alpha > 0) {
    set_fill(self, settings->background);
    rcv_pdf_add_numbers(operators, "", self->page_box, 4, 0, "re f\n");
  }
  return rcv_pdf_status(&self->pdf, error);
}

static void end_page(pdf_state *self) {
  rcv_pdf_file *file = &self->pdf.file;
  const uint32_t contents = rcv_pdf_begin(file);
  rcv_pdf_end_with_stream(file, &self->pdf.content.operators);
  const uint32_t page = rcv_pdf_begin(file);
  rcv_buffer_printf(&file->bytes, "/Type/Page/Parent %u 0 R/Contents %u 0 R", self->page_tree,
                    contents);
  rcv_pdf_add_numbers(&file->bytes, "/MediaBox[", self->page_box, 4, 0,
                      "]/Group<</S/Transparency/CS/DeviceRGB>>");
  rcv_pdf_add_resources(&self->pdf);
  rcv_pdf_end(file);
  if (!RCV_PUSH(self->pages, page)) file->bytes.failed = true;
}

static rcv_status create(const rcv_canvas_settings *settings, void **state, rcv_error *error) {
  pdf_state *self = *state = calloc(1, sizeof *self);
  if (!self) return RCV_FAIL_MEMORY(error);
  rcv_pdf_start(&self->pdf.file);
  self->page_tree = rcv_pdf_reserve(&self->pdf.file);
  return begin_page(self, settings, error);
}

static void destroy(void *state) {
  pdf_state *self = state;
  if (!self) return;
  rcv_pdf_free(&self->pdf);
  free(self->pages.items);
  free(self->letters.items);
  rcv_outline_free(&self->shape);
  rcv_buffer_free(&self->title);
  free(self);
}

static rcv_status add_page(void *state, const rcv_canvas_settings *settings, rcv_error *error) {
  end_page(state);
  return begin_page(state, settings, error);
}

static void set_title(void *state, const char *title) {
  rcv_buffer *entry = &((pdf_state *)state)->title;
  entry->size = 0;
  rcv_buffer_text(entry, "/Title");
  rcv_pdf_add_string(entry, title);
}

static rcv_status fill(void *state, const rcv_outline *outline, const rcv_transform *transform,
                       rcv_color color, rcv_error *error) {
  pdf_state *self = state;
  rcv_outline_clear(&self->shape);
  rcv_outline_append(&self->shape, outline, transform);
  RCV_TRY(rcv_outline_finish(&self->shape, error));
  if (self->shape.contours.count == 0) return RCV_OK;
  set_fill(self, color);
  rcv_pdf_add_outline(&self->pdf, &self->shape, PIXEL_PLACES);
  rcv_buffer_text(&self->pdf.content.operators, "f\n");
  return rcv_pdf_status(&self->pdf, error);
}

static rcv_status stroke_chain(void *state, const rcv_segment *chain, size_t count,
                               rcv_stroke stroke, rcv_error *error) {
  pdf_state *self = state;
  rcv_buffer *operators = &self->pdf.content.operators;
  change_color(self, &self->ink.stroke, stroke.color, "RG");
  if (stroke.width != self->ink.line_width)
    rcv_pdf_add_numbers(operators, "", &stroke.width, 1, PIXEL_PLACES, "w\n");
  self->ink.line_width = stroke.width;
  rcv_pdf_add_chain(&self->pdf, chain, count, PIXEL_PLACES);
  rcv_buffer_text(operators, "S\n");
  return rcv_pdf_status(&self->pdf, error);
}

/* The form sets no colour, so it takes that of each place where it is drawn. Its box clips it, and
 * is roomy so that the smoothed edges of small text stay inside. */
static uint32_t keep(void *state, const rcv_outline *outline) {
  rcv_pdf *pdf = state;
  const rcv_box box = rcv_outline_bounds(outline);
  const double side = rcv_max(box.max.x - box.min.x, box.max.y - box.min.y);
  const rcv_point room = {side, side};
  rcv_pdf_begin_form(pdf);
  rcv_pdf_add_outline(pdf, outline, rcv_places_for_box(box));
  rcv_buffer_u8(&pdf->content.operators, 'f');
  return rcv_pdf_end_form(pdf, false, (rcv_box){rcv_sub(box.min, room), rcv_add(box.max, room)});
}

static rcv_status fill_kept(void *state, uint32_t form, const rcv_transform *transform,
                            rcv_color color, rcv_error *error) {
  set_fill(state, color);
  return rcv_pdf_place(state, form, transform, error);
}

static rcv_status draw_label(void *state, const rcv_placed_label *label, rcv_error *error) {
  pdf_state *self = state;
  for (size_t i = 0; i < label->line.count; i++) {
    const rcv_label_letter *letter = &label->line.letters[i];
    while (self->letters.count <= letter->glyph)
      if (!RCV_PUSH(self->letters, 0)) return RCV_FAIL_MEMORY(error);
    uint32_t *form = &self->letters.items[letter->glyph];
    if (!*form) *form = keep(self, letter->outline);
    const rcv_transform place = {
        .xx = label->size,
        .yy = -label->size,
        .shift = {label->origin.x + letter->x * label->size, label->origin.y}};
    RCV_TRY(fill_kept(self, *form, &place, label->color, error));
  }
  return RCV_OK;
}

static rcv_status encode(void *state, rcv_buffer *bytes, rcv_error *error) {
  pdf_state *self = state;
  rcv_pdf_file *file = &self->pdf.file;
  RCV_TRY(rcv_buffer_status(&self->title, error));
  end_page(self);
  rcv_pdf_begin_reserved(file, self->page_tree);
  rcv_buffer_printf(&file->bytes, "/Type/Pages/Count %zu/Kids[", self->pages.count);
  for (size_t i = 0; i < self->pages.count; i++)
    rcv_buffer_printf(&file->bytes, "%u 0 R\n", self->pages.items[i]);
  rcv_buffer_u8(&file->bytes, ']');
  rcv_pdf_end(file);
  const uint32_t catalog = rcv_pdf_begin(file);
  rcv_buffer_printf(&file->bytes, "/Type/Catalog/Pages %u 0 R", self->page_tree);
  rcv_pdf_end(file);
  const uint32_t info = rcv_pdf_begin(file);
  rcv_buffer_text(&file->bytes, "/Producer(Recurve)");
  rcv_buffer_bytes(&file->bytes, self->title.data, self->title.size);
  rcv_pdf_end(file);
  RCV_TRY(rcv_pdf_finish(file, catalog, info, error));
  *bytes = file->bytes;
  file->bytes = (rcv_buffer){0};
  return RCV_OK;
}

const rcv_painter rcv_pdf_painter = {.create = create,
                                     .destroy = destroy,
                                     .fill = fill,
                                     .stroke = stroke_chain,
                                     .label = draw_label,
                                     .encode = encode,
                                     .vector = &rcv_pdf_vector_format,
                                     .keep = keep,
                                     .fill_kept = fill_kept,
                                     .add_page = add_page,
                                     .set_title = set_title};
