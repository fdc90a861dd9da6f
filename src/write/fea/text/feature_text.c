#include "write/fea/text/feature_text.h"

#include <string.h>

#include "spec/tags.h"
#include "write/fea/scripts.h"
#include "write/fea/text/lookup_names.h"
#include "write/fea/text/parameters.h"

#define SIZE_FEATURE RCV_TAG('s', 'i', 'z', 'e')

/* The syntax keeps the default script's tag from languages. */
static rcv_tag_text language_name(uint32_t tag) {
  return rcv_fea_tag(tag == RCV_DEFAULT_SCRIPT ? RCV_TAG('_', 'F', 'L', 'T') : tag);
}

static void note_if_renamed(rcv_fea_job *job, const char *kind, uint32_t tag, rcv_tag_text name) {
  if (strcmp(rcv_tag_name(tag).text, name.text) != 0)
    RCV_NOTE(job->notes, RCV_NOTE_RENAMED, "a feature file cannot spell %s '%s', so it is '%s'",
             kind, rcv_tag_name(tag).text, name.text);
}

static bool is_declared_before(const rcv_fea_job *job, size_t index, rcv_tag_text script,
                               rcv_tag_text language) {
  for (size_t i = 0; i < index; i++)
    if (strcmp(rcv_fea_tag(job->systems.items[i].script).text, script.text) == 0 &&
        strcmp(language_name(job->systems.items[i].language).text, language.text) == 0)
      return true;
  return false;
}

void rcv_fea_write_language_systems(rcv_fea_printer *printer) {
  rcv_fea_job *job = printer->job;
  for (size_t i = 0; i < job->systems.count && rcv_fea_spend(job, i); i++) {
    const rcv_fea_system *system = &job->systems.items[i];
    const rcv_tag_text script = rcv_fea_tag(system->script);
    const rcv_tag_text language = language_name(system->language);
    if (system->language == RCV_DEFAULT_LANGUAGE)
      note_if_renamed(job, "script", system->script, script);
    note_if_renamed(job, "language", system->language, language);
    /* Only tags that had to change can come out the same. */
    if ((strchr(script.text, '_') || strchr(language.text, '_')) &&
        is_declared_before(job, i, script, language))
      continue;
    rcv_buffer_printf(&printer->block, "languagesystem %s %s;\n", script.text, language.text);
  }
  rcv_fea_end_block(printer);
}

typedef struct feature_writer {
  rcv_fea_printer *printer;
  rcv_fea_table *table;
  uint32_t tag;
  uint32_t *uses;     /* for each lookup, how many systems have it */
  size_t common_uses; /* a lookup with so many is printed once, for all systems */
  size_t open_script; /* the system of the last script statement, or SIZE_MAX */
} feature_writer;

static const rcv_system_feature *feature_in(const feature_writer *work, size_t system) {
  return rcv_find_system_feature(&work->table->systems, work->table->by_system[system], work->tag);
}

static rcv_id_list lookups_in(const feature_writer *work, size_t system) {
  const rcv_system_feature *feature = feature_in(work, system);
  return rcv_list_pool_get(&work->table->systems.lookup_lists,
                           feature ? feature->lookups : RCV_EMPTY_LIST);
}

static bool is_written(const feature_writer *work, uint16_t lookup) {
  return work->table->lookups[lookup].name.part_count > 0;
}

/* Whether the lookup is one that only some systems get. */
static bool is_extra(const feature_writer *work, uint16_t lookup) {
  return is_written(work, lookup) && work->uses[lookup] < work->common_uses;
}

static bool has_extra_beyond(const feature_writer *work, rcv_id_list lookups, rcv_id_list other) {
  for (size_t i = 0; i < lookups.count; i++)
    if (is_extra(work, lookups.ids[i]) && !rcv_id_list_holds(other, lookups.ids[i])) return true;
  return false;
}

static void print_reference(const feature_writer *work, uint16_t lookup, const char *indent) {
  rcv_fea_print_references(work->printer, &work->table->lookups[lookup].name, indent, ";\n");
}

/* The compiler overlooks a script statement for the only script that is declared. */
static void print_script(rcv_fea_printer *printer, size_t system) {
  const rcv_fea_job *job = printer->job;
  if (job->systems.count == 1 && job->systems.items[0].script != RCV_DEFAULT_SCRIPT)
    rcv_fea_text(printer, RCV_FEA_INDENT "script DFLT;\n");
  rcv_buffer_printf(&printer->block, RCV_FEA_INDENT "script %s;\n",
                    rcv_fea_tag(job->systems.items[system].script).text);
}

static bool has_required_feature(const rcv_fea_table *table, size_t index) {
  const rcv_lang_sys *system = table->by_system[index];
  for (size_t i = 0; system && i < system->feature_count; i++) {
    const rcv_system_feature *feature = &table->systems.features.items[system->first_feature + i];
    if (feature->is_required && feature->lookups != RCV_EMPTY_LIST) return true;
  }
  return false;
}

static bool is_required(const feature_writer *work, size_t system) {
  const rcv_system_feature *feature = feature_in(work, system);
  rcv_fea_job *job = work->printer->job;
  if (!feature || !feature->is_required || feature->lookups == RCV_EMPTY_LIST) return false;
  if (work->table == &job->gsub || !has_required_feature(&job->gsub, system)) return true;
  RCV_NOTE_TABLE(job->notes, RCV_NOTE_DATA_LOST, RCV_TAG_GPOS,
                 "feature '%s' is not required any more: a feature file allows a language only one "
                 "required feature, and GSUB has one too",
                 rcv_tag_name(work->tag).text);
  return false;
}

/* `script` is the system of the script's default language, whose lookups a language inherits. */
static void print_system(feature_writer *work, size_t system, size_t script) {
  const rcv_id_list none = {0}, own = lookups_in(work, system);
  const rcv_id_list inherited = system == script ? none : lookups_in(work, script);
  const bool required = is_required(work, system);
  if (!required && !has_extra_beyond(work, own, none)) return;
  if (work->open_script != script) print_script(work->printer, script);
  work->open_script = script;
  const bool excludes = has_extra_beyond(work, inherited, own);
  if (system != script || required)
    rcv_buffer_printf(&work->printer->block, RCV_FEA_INDENT "language %s%s%s;\n",
                      language_name(work->printer->job->systems.items[system].language).text,
                      excludes ? " exclude_dflt" : "", required ? " required" : "");
  for (size_t i = 0; i < own.count; i++)
    if (excludes || (is_extra(work, own.ids[i]) && !rcv_id_list_holds(inherited, own.ids[i])))
      print_reference(work, own.ids[i], RCV_FEA_INDENT RCV_FEA_INDENT);
}

static void print_lookups(feature_writer *work) {
  rcv_fea_job *job = work->printer->job;
  const size_t lookup_count = work->table->rules.lookup_count;
  for (size_t system = 0; system < job->systems.count; system++) {
    const rcv_id_list lookups = lookups_in(work, system);
    if (!rcv_fea_spend(job, 4 + 4 * lookups.count)) return;
    for (size_t i = 0; i < lookups.count; i++) work->uses[lookups.ids[i]]++;
  }
  /* These two features take no script or language statements. */
  const bool is_global = work->tag == RCV_TAG('a', 'a', 'l', 't') || work->tag == SIZE_FEATURE;
  work->common_uses = is_global ? 1 : job->systems.count;
  bool is_widened = false;
  for (size_t i = 0; i < lookup_count && rcv_fea_spend(job, i % 16 == 0); i++) {
    if (work->uses[i] < work->common_uses) continue;
    print_reference(work, (uint16_t)i, RCV_FEA_INDENT);
    is_widened |= work->uses[i] < job->systems.count;
  }
  if (is_widened)
    RCV_NOTE(job->notes, RCV_NOTE_FORMAT_LIMIT,
             "a feature file gives feature '%s' to all scripts and languages alike",
             rcv_tag_name(work->tag).text);
  for (size_t system = 0, script = 0; system < job->systems.count && !is_global; system++) {
    if (job->systems.items[system].language == RCV_DEFAULT_LANGUAGE) script = system;
    print_system(work, system, script);
  }
}

static size_t find_parameters(const rcv_fea_table *table, uint32_t tag) {
  const rcv_script_list *systems = &table->systems;
  for (size_t i = 0; i < systems->systems.count; i++) {
    const rcv_system_feature *feature =
        rcv_find_system_feature(systems, &systems->systems.items[i], tag);
    if (feature && feature->parameters) return feature->parameters;
  }
  return 0;
}

void rcv_fea_write_feature(rcv_fea_printer *printer, rcv_fea_table *table, uint32_t tag) {
  rcv_fea_job *job = printer->job;
  feature_writer work = {.printer = printer, .table = table, .tag = tag, .open_script = SIZE_MAX};
  work.uses = calloc(table->rules.lookup_count + 1, sizeof *work.uses);
  job->out_of_memory |= !work.uses;
  if (!work.uses) return;
  const rcv_tag_text name = rcv_fea_tag(tag);
  rcv_buffer_printf(&printer->block, "feature %s {\n", name.text);
  const size_t start = printer->block.size, parameters = find_parameters(table, tag);
  if (parameters && (table == &job->gsub || !find_parameters(&job->gsub, tag)))
    rcv_fea_print_parameters(printer, &table->rules.table, tag, parameters);
  const size_t lookups_start = tag == SIZE_FEATURE ? start : printer->block.size;
  print_lookups(&work);
  free(work.uses);
  if (printer->block.size == lookups_start) {
    printer->block.size = 0;
    return;
  }
  note_if_renamed(job, "feature", tag, name);
  rcv_buffer_printf(&printer->block, "} %s;\n", name.text);
  rcv_fea_end_block(printer);
}

static bool has_features(const rcv_fea_job *job, const rcv_fea_table *table,
                         const rcv_lang_sys *system) {
  for (size_t i = 0; system && i < system->feature_count; i++) {
    const rcv_system_feature *feature = &table->systems.features.items[system->first_feature + i];
    const rcv_id_list lookups = rcv_list_pool_get(&table->systems.lookup_lists, feature->lookups);
    if (feature->tag == SIZE_FEATURE && feature->parameters) return true;
    for (size_t j = 0; j < lookups.count; j++)
      if (table->lookups[lookups.ids[j]].is_in_kerning
              ? job->places[RCV_AUTOMATIC_KERN] != RCV_NO_PLACE
              : table->rules.lookups[lookups.ids[j]].type != RCV_RULES_NONE)
        return true;
  }
  return false;
}

void rcv_fea_write_placeholder(rcv_fea_printer *printer, const rcv_fea_table *table) {
  const rcv_fea_job *job = printer->job;
  bool is_empty = true;
  for (size_t i = 0; i < job->systems.count; i++)
    is_empty &= !has_features(job, table, table->by_system[i]);
  /* An empty GPOS still keeps a shaper from placing marks by itself. An empty GSUB still decides
   * how complex scripts are shaped, and those have marks. */
  const bool matters_if_empty = table->rules.is_gpos
                                    ? job->places[RCV_AUTOMATIC_KERN] == RCV_NO_PLACE
                                    : rcv_fea_has_mark_characters(job);
  if (table->rules.table.reader.bytes.size == 0 || (is_empty && !matters_if_empty)) return;
  const char *name = table->rules.is_gpos ? "no_positioning" : "no_substitution";
  rcv_buffer_printf(&printer->block,
                    "# Keeps language systems without features in %s, which affects shaping.\n"
                    "lookup %s {\n" RCV_FEA_INDENT "%s;\n} %s;\n\nfeature NONE {\n",
                    table->rules.table.name, name,
                    table->rules.is_gpos ? "pos .notdef 0" : "sub .notdef by .notdef", name);
  size_t open_script = SIZE_MAX;
  for (size_t system = 0, script = 0; system < job->systems.count; system++) {
    if (job->systems.items[system].language == RCV_DEFAULT_LANGUAGE) script = system;
    const bool is_listed = table->by_system[system] || (is_empty && table->rules.is_gpos);
    if (!is_listed || has_features(job, table, table->by_system[system])) continue;
    if (open_script != script) print_script(printer, script);
    open_script = script;
    if (system != script)
      rcv_buffer_printf(&printer->block, RCV_FEA_INDENT "language %s exclude_dflt;\n",
                        language_name(job->systems.items[system].language).text);
    rcv_buffer_printf(&printer->block, RCV_FEA_INDENT RCV_FEA_INDENT "lookup %s;\n", name);
  }
  rcv_fea_text(printer, "} NONE;\n");
  if (open_script != SIZE_MAX) rcv_fea_end_block(printer);
  printer->block.size = 0;
}
