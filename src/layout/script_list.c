/* The tables are first gathered in sets. Until they are written, an offset in one holds its
 * target's number plus 1. */
#include "layout/script_list.h"

#include "base/byte_set.h"

enum { VERSION_1_0 = 0x10000, VERSION_1_1 = 0x10001 };

typedef struct list_writer {
  rcv_layout *old;
  rcv_language_planner *plan;
  void *context;
  rcv_byte_set scripts, languages;
  rcv_buffer script, language; /* scratch */
  rcv_id_array features;       /* scratch */
  bool overflows;
} list_writer;

static bool is_sound(list_writer *self) {
  return rcv_layout_spend(self->old, 1) && !self->overflows;
}

static uint16_t narrow(list_writer *self, size_t value) {
  self->overflows |= value > UINT16_MAX;
  return (uint16_t)value;
}

static uint16_t gather(list_writer *self, rcv_byte_set *set, const rcv_buffer *table) {
  uint32_t number = 0;
  self->old->out_of_memory |=
      table->failed || !rcv_byte_set_add(set, table->data, table->size, &number);
  return narrow(self, number + (size_t)1);
}

static uint16_t gather_language(list_writer *self, uint32_t script_tag, size_t old) {
  if (!old) return 0;
  self->language.size = 0;
  rcv_buffer_u16(&self->language, 0); /* lookupOrderOffset */
  rcv_buffer_u16(&self->language, self->plan(self->context, script_tag, old, &self->features));
  rcv_buffer_u16(&self->language, narrow(self, self->features.count));
  rcv_buffer_u16s(&self->language, self->features.items, self->features.count);
  return gather(self, &self->languages, &self->language);
}

/* One language that equals the default stays if another does not, since a shaper that misses a tag
 * may try a related one before the default. */
static uint16_t gather_script(list_writer *self, uint32_t tag, size_t old) {
  rcv_layout *table = self->old;
  const size_t count =
      old ? rcv_layout_count(table, old + RCV_SCRIPT_LANG_SYS_COUNT, RCV_TAGGED_RECORD_SIZE) : 0;
  const uint16_t usual =
      old ? gather_language(self, tag, rcv_layout_follow(table, old, RCV_SCRIPT_DEFAULT_LANG_SYS))
          : 0;
  bool has_other = false;
  self->script.size = 0;
  rcv_buffer_u16s(&self->script, (uint16_t[]){usual, (uint16_t)count}, 2);
  for (size_t i = 0; i < count && is_sound(self); i++) {
    const size_t record = RCV_SCRIPT_LANG_SYS_RECORDS + i * RCV_TAGGED_RECORD_SIZE;
    const uint16_t own = gather_language(
        self, tag, rcv_layout_follow(table, old, record + RCV_TAGGED_RECORD_OFFSET));
    rcv_buffer_u32(&self->script, rcv_read_u32(&table->reader, old + record));
    rcv_buffer_u16(&self->script, own);
    has_other |= own != usual;
  }
  if (!has_other) {
    self->script.size = 0;
    rcv_buffer_u16s(&self->script, (uint16_t[]){usual, 0}, 2);
  }
  return gather(self, &self->scripts, &self->script);
}

static size_t start_of(const rcv_byte_set *set, size_t number) {
  return (size_t)(rcv_byte_set_item(set, number).data - set->data.data);
}

/* Turns the number at `at` into an offset from `base`. The set is written from `first` on. */
static void link_table(list_writer *self, rcv_buffer *out, size_t base, size_t at,
                       const rcv_byte_set *set, size_t first) {
  const size_t number = rcv_read_u16(&(rcv_reader){{out->data, out->size}, false}, at);
  if (number > 0)
    rcv_buffer_set_u16(out, at, narrow(self, first + start_of(set, number - 1) - base));
}

static void add_tables(list_writer *self, size_t list, rcv_buffer *out) {
  const size_t scripts = out->size, languages = scripts + self->scripts.data.size;
  rcv_buffer_append(out, &self->scripts.data);
  rcv_buffer_append(out, &self->languages.data);
  if (out->failed) return;
  for (size_t at = list + RCV_COUNT_SIZE; at < scripts; at += RCV_TAGGED_RECORD_SIZE)
    link_table(self, out, list, at + RCV_TAGGED_RECORD_OFFSET, &self->scripts, scripts);
  for (size_t i = 0; i < rcv_byte_set_count(&self->scripts); i++) {
    const size_t script = scripts + start_of(&self->scripts, i);
    const size_t end = script + rcv_byte_set_item(&self->scripts, i).size;
    link_table(self, out, script, script + RCV_SCRIPT_DEFAULT_LANG_SYS, &self->languages,
               languages);
    for (size_t at = script + RCV_SCRIPT_LANG_SYS_RECORDS; at < end; at += RCV_TAGGED_RECORD_SIZE)
      link_table(self, out, script, at + RCV_TAGGED_RECORD_OFFSET, &self->languages, languages);
  }
}

bool rcv_start_layout_table(rcv_layout *old, bool has_variations, rcv_language_planner *plan,
                            void *context, rcv_buffer *out) {
  list_writer self = {.old = old, .plan = plan, .context = context};
  out->size = 0;
  rcv_buffer_u32(out, has_variations ? VERSION_1_1 : VERSION_1_0);
  rcv_buffer_zeros(out, RCV_LAYOUT_HEADER_SIZE - RCV_LAYOUT_SCRIPT_LIST);
  if (has_variations) rcv_buffer_u32(out, 0);
  const size_t list = out->size, count = rcv_layout_script_count(old);
  rcv_buffer_set_u16(out, RCV_LAYOUT_SCRIPT_LIST, (uint16_t)list);
  rcv_buffer_u16(out, (uint16_t)count);
  for (size_t i = 0; i < count && is_sound(&self); i++) {
    uint32_t tag;
    const size_t script = rcv_layout_script(old, i, &tag);
    rcv_buffer_u32(out, tag);
    rcv_buffer_u16(out, gather_script(&self, tag, script));
    self.overflows |= self.scripts.data.size + self.languages.data.size > UINT16_MAX;
  }
  if (is_sound(&self)) add_tables(&self, list, out);
  rcv_byte_set_free(&self.scripts);
  rcv_byte_set_free(&self.languages);
  rcv_buffer_free(&self.script);
  rcv_buffer_free(&self.language);
  free(self.features.items);
  return !self.overflows;
}
