#include "write/designspace/writer.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "os/seal.h"
#include "write/designspace/document.h"
#include "write/designspace/master_glyphs.h"
#include "write/ufo/writer.h"

/* File systems take names of 255 bytes, and saving needs some of them for a temporary name. */
enum { MAX_STEM_LENGTH = 150, MAX_STYLE_LENGTH = 60, MASTER_NAME_SIZE = MAX_STYLE_LENGTH + 8 };

typedef struct master_names {
  char name[MASTER_NAME_SIZE];
  char file_name[MAX_STEM_LENGTH + MASTER_NAME_SIZE + sizeof "-.ufo"];
} master_names;

typedef struct designspace_job {
  const rcv_draft *draft;
  rcv_output *output;
  rcv_source_axes axes;
  rcv_master_plan plan;
  size_t master_count;
  master_names *names;
  rcv_design_source *sources;
  RCV_ARRAY(const char *) layers;
  rcv_master_glyphs glyphs;
} designspace_job;

/* A master's names and font-wide metrics are those of the font at its position. */
static rcv_status move_to(designspace_job *job, size_t master, rcv_error *error) {
  const rcv_position *position = &job->plan.model.masters.items[master];
  double coordinates[RCV_MAX_AXES];
  for (size_t i = 0; i < position->axis_count; i++) {
    const rcv_font_axis *axis = &rcv_font_variation(job->draft->source)->axes[i];
    const double wanted = rcv_user_coordinate(&job->axes, i, position->coordinates[i]);
    coordinates[i] = rcv_max(axis->minimum, rcv_min(axis->maximum, wanted));
  }
  const rcv_font_options options = {
      .size = sizeof options, .coordinates = coordinates, .coordinate_count = position->axis_count};
  return rcv_font_set_position(job->draft->source, master ? &options : NULL, error);
}

/* Names. */

/* The style has no hyphen, so no two designspaces in a folder share the name of a UFO. */
static void name_master(master_names *names, size_t master, const char *style) {
  char *name = names[master].name;
  size_t length = 0;
  for (; *style && length < MAX_STYLE_LENGTH; style++)
    if (rcv_suits_file_name(*style)) name[length++] = *style;
  bool needs_number = length == 0;
  for (size_t other = 0; other < master; other++)
    needs_number |= strcasecmp(names[other].name, name) == 0;
  if (needs_number)
    (void)snprintf(name + length, MASTER_NAME_SIZE - length, "_%u", (uint16_t)master);
}

static rcv_status list_sources(designspace_job *job, rcv_error *error) {
  const char *given = job->draft->options->file_stem;
  char stem[MAX_STEM_LENGTH + 1];
  const int stem_length =
      snprintf(stem, sizeof stem, "%s",
               given ? given : rcv_font_get_info(job->draft->source)->postscript_name);
  if (stem_length > MAX_STEM_LENGTH || strchr(stem, '/'))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the name of a designspace may have at most %d bytes, and no slash",
                    MAX_STEM_LENGTH);
  for (size_t m = 0; m < job->master_count; m++) {
    master_names *names = &job->names[m];
    RCV_TRY(move_to(job, m, error));
    name_master(job->names, m, rcv_font_get_info(job->draft->source)->style_name);
    (void)snprintf(names->file_name, sizeof names->file_name, "%s-%s.ufo", stem, names->name);
    const bool is_layer = !rcv_index_set_has(&job->plan.full, m);
    job->sources[m] = (rcv_design_source){.position = &job->plan.model.masters.items[m],
                                          .name = names->name,
                                          .file_name = job->names[is_layer ? 0 : m].file_name,
                                          .is_layer = is_layer};
    if (is_layer && !RCV_PUSH(job->layers, names->name)) return RCV_FAIL_MEMORY(error);
  }
  return move_to(job, 0, error);
}

/* Files. */

static rcv_status add_document(designspace_job *job, rcv_error *error) {
  rcv_buffer xml = {0};
  const rcv_status status = rcv_write_designspace(&job->axes, job->sources, job->master_count, &xml,
                                                  rcv_output_notes(job->output), error);
  rcv_seal_xml(&xml);
  rcv_output_add_part(job->output, RCV_PART_MAIN, "", &xml);
  return status;
}

static rcv_status write_master(designspace_job *job, size_t master, rcv_output *ufo,
                               rcv_error *error) {
  const rcv_design_source *source = &job->sources[master];
  RCV_TRY(move_to(job, master, error));
  RCV_TRY(rcv_master_glyphs_encode(&job->glyphs, job->draft, &job->plan, master, error));
  rcv_draft draft = *job->draft;
  draft.glyphs = job->glyphs.encoded;
  if (source->is_layer) return rcv_ufo_add_layer(&draft, source->name, ufo, error);
  const rcv_ufo_master contents = {.position = source->position,
                                   .layers = job->layers.items,
                                   .layer_count = master == 0 ? job->layers.count : 0};
  return rcv_ufo_add_master(&draft, &contents, ufo, error);
}

/* The other masters would only repeat the default one's notes. */
static rcv_status add_master(designspace_job *job, size_t master, rcv_error *error) {
  rcv_output *ufo = rcv_output_create();
  if (!ufo) return RCV_FAIL_MEMORY(error);
  const rcv_status status = write_master(job, master, ufo, error);
  if (master == 0) rcv_notes_append(rcv_output_notes(job->output), rcv_output_notes(ufo));
  rcv_output_take_folder(job->output, job->sources[master].file_name, ufo);
  return status;
}

static rcv_status assemble(designspace_job *job, rcv_error *error) {
  RCV_TRY(rcv_source_axes_open(&job->axes, job->draft->source, error));
  RCV_TRY(rcv_master_plan_make(&job->plan, job->draft, error));
  job->master_count = job->plan.model.masters.count;
  job->names = calloc(job->master_count, sizeof *job->names);
  job->sources = calloc(job->master_count, sizeof *job->sources);
  if (!job->names || !job->sources) return RCV_FAIL_MEMORY(error);
  RCV_TRY(list_sources(job, error));
  RCV_TRY(add_document(job, error));
  /* The parts of a folder must follow each other, and the layers are in the default master's. */
  for (size_t m = 0; m < job->master_count; m++)
    if (m == 0 || job->sources[m].is_layer) RCV_TRY(add_master(job, m, error));
  for (size_t m = 1; m < job->master_count; m++)
    if (!job->sources[m].is_layer) RCV_TRY(add_master(job, m, error));
  return RCV_OK;
}

rcv_status rcv_assemble_designspace(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  designspace_job job = {.draft = draft, .output = output};
  rcv_status status = assemble(&job, error);
  const rcv_status moved_back =
      rcv_font_set_position(draft->source, NULL, status == RCV_OK ? error : NULL);
  if (status == RCV_OK) status = moved_back;
  rcv_master_glyphs_free(&job.glyphs);
  rcv_master_plan_free(&job.plan);
  free(job.names);
  free(job.sources);
  free(job.layers.items);
  return status;
}
