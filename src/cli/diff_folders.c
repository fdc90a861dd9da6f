/* Fonts are found as `convert` finds them, and paired as it names its outputs: by their paths
 * within the folders, less the extension, and else by the PostScript name of a face or a named
 * instance. */
#include "cli/diff_folders.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/batch/batch.h"
#include "cli/diff_findings.h"
#include "cli/support/files.h"

typedef struct listed_font {
  const char *path;
  const char *inner; /* the part of the path within the folder */
  size_t stem_length;
  bool is_paired;
} listed_font;

typedef struct font_listing {
  cli_batch batch; /* owns the paths */
  listed_font *fonts;
  size_t count;
} font_listing;

typedef struct folder_walk {
  const cli_folder_diff *request;
  font_listing sides[2];
  size_t pair_count, differing_count, failed_count;
} folder_walk;

static cli_exit list_fonts(const cli_folder_diff *request, size_t side, font_listing *listing) {
  /* The planner passes over its output folder, so one folder may lie within the other. */
  cli_request plan = {.output_folder = request->folders[1 - side], .formats.count = 1};
  rcv_font_options_init(&plan.font, sizeof plan.font);
  rcv_convert_options_init(&plan.convert, sizeof plan.convert);
  const cli_operands folder = {&request->folders[side], 1};
  if (cli_batch_plan(&listing->batch, &plan, &folder) != CLI_DONE) return CLI_FAILED;
  listing->fonts = calloc(listing->batch.count + 1, sizeof *listing->fonts);
  if (!listing->fonts) return cli_fail(NULL, "out of memory");
  for (size_t i = 0; i < listing->batch.count; i++) {
    const cli_task *task = &listing->batch.tasks[i];
    if (task->problem) return cli_fail(task->input, "%s", task->problem);
    const char *inner = task->input + strlen(request->folders[side]);
    inner += strspn(inner, "/");
    listing->fonts[i] =
        (listed_font){task->input, inner, (size_t)(cli_extension(task->input) - inner), false};
  }
  listing->count = listing->batch.count;
  return CLI_DONE;
}

static void compare(folder_walk *walk, listed_font *first, listed_font *second,
                    const rcv_font_options *options) {
  const char *const paths[] = {first->path, second->path};
  const cli_exit status = walk->request->compare(walk->request->context, paths, options);
  first->is_paired = second->is_paired = true;
  walk->pair_count++;
  walk->differing_count += status == CLI_DIFFERENT;
  walk->failed_count += status == CLI_FAILED;
}

static bool have_same_path(const listed_font *a, const listed_font *b, bool with_extension) {
  return a->inner && b->inner && a->stem_length == b->stem_length &&
         strncmp(a->inner, b->inner, with_extension ? SIZE_MAX : a->stem_length) == 0;
}

/* A font that is left may share a partner, as a.otf and a.woff2 both answer to a.ttf. */
static void pair_by_path(folder_walk *walk, bool needs_same_extension) {
  for (size_t i = 0; i < walk->sides[0].count; i++)
    for (size_t j = 0; j < walk->sides[1].count; j++) {
      listed_font *first = &walk->sides[0].fonts[i], *second = &walk->sides[1].fonts[j];
      if (!(first->is_paired && second->is_paired) &&
          have_same_path(first, second, needs_same_extension))
        compare(walk, first, second, walk->request->font_options);
    }
}

/* The PostScript name of each font of the second folder that is still unpaired; else NULL. */
static bool name_the_rest(const font_listing *listing, char **names) {
  for (size_t i = 0; i < listing->count; i++) {
    rcv_font *font;
    rcv_error error;
    if (listing->fonts[i].is_paired) continue;
    const rcv_status status = rcv_font_open(listing->fonts[i].path, NULL, &font, &error);
    if (status == RCV_ERROR_MEMORY) return false;
    if (status != RCV_OK) continue;
    names[i] = strdup(rcv_font_get_info(font)->postscript_name);
    rcv_font_destroy(font);
    if (!names[i]) return false;
  }
  return true;
}

/* Returns the font, or NULL if it does not open; it then has no partner. */
static rcv_font *pair_by_name(folder_walk *walk, listed_font *first,
                              const rcv_font_options *options, char *const *names) {
  rcv_font *font;
  if (rcv_font_open(first->path, options, &font, NULL) != RCV_OK) return NULL;
  for (size_t i = 0; i < walk->sides[1].count; i++)
    if (names[i] && !walk->sides[1].fonts[i].is_paired &&
        strcmp(names[i], rcv_font_get_info(font)->postscript_name) == 0)
      compare(walk, first, &walk->sides[1].fonts[i], options);
  return font;
}

static void pair_faces(folder_walk *walk, listed_font *first, char *const *names) {
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  for (uint32_t face_count = 1; options.face_index < face_count; options.face_index++) {
    options.instance = NULL;
    rcv_font *font = pair_by_name(walk, first, &options, names);
    if (!font) continue;
    face_count = rcv_font_get_info(font)->face_count;
    for (uint32_t i = 0; (options.instance = rcv_font_get_instance_name(font, i)); i++)
      rcv_font_destroy(pair_by_name(walk, first, &options, names));
    rcv_font_destroy(font);
  }
}

static size_t count_unpaired(const font_listing *listing) {
  size_t count = 0;
  for (size_t i = 0; i < listing->count; i++) count += !listing->fonts[i].is_paired;
  return count;
}

static cli_exit pair_the_rest(folder_walk *walk) {
  char **names = calloc(walk->sides[1].count + 1, sizeof *names);
  const bool has_memory = names && name_the_rest(&walk->sides[1], names);
  for (size_t i = 0; has_memory && i < walk->sides[0].count && count_unpaired(&walk->sides[1]); i++)
    pair_faces(walk, &walk->sides[0].fonts[i], names);
  for (size_t i = 0; names && i < walk->sides[1].count; i++) free(names[i]);
  free(names);
  return has_memory ? CLI_DONE : cli_fail(NULL, "out of memory");
}

static void report_unpaired(const folder_walk *walk, size_t side) {
  cli_json *json = walk->request->json;
  if (json) cli_json_begin_array(json, side == 0 ? "only_in_first" : "only_in_second");
  for (size_t i = 0; i < walk->sides[side].count; i++) {
    const listed_font *font = &walk->sides[side].fonts[i];
    if (font->is_paired) continue;
    if (json) cli_json_text(json, NULL, font->path);
    if (json || walk->request->is_quiet) continue;
    cli_diff_print_text(font->path);
    puts(": no partner");
  }
  if (json) cli_json_end_array(json);
}

static cli_exit compare_all(folder_walk *walk) {
  cli_json *json = walk->request->json;
  if (json) cli_json_begin_object(json, NULL);
  if (json) cli_json_begin_array(json, "pairs");
  pair_by_path(walk, true);
  pair_by_path(walk, false);
  const bool has_failed = pair_the_rest(walk) != CLI_DONE || walk->failed_count > 0;
  if (json) cli_json_end_array(json);
  for (size_t side = 0; side < 2; side++) report_unpaired(walk, side);
  const size_t unpaired = count_unpaired(&walk->sides[0]) + count_unpaired(&walk->sides[1]);
  const bool differs = walk->differing_count > 0 || unpaired > 0;
  if (json) {
    cli_json_count(json, "failed", walk->failed_count);
    cli_json_bool(json, "differs", differs);
    cli_json_end_object(json);
  }
  (void)fflush(stdout);
  if (!walk->request->is_quiet)
    (void)fprintf(stderr, "pairs: %zu; differing: %zu; failed: %zu; fonts without a partner: %zu\n",
                  walk->pair_count, walk->differing_count, walk->failed_count, unpaired);
  return has_failed ? CLI_FAILED : differs ? CLI_DIFFERENT : CLI_DONE;
}

cli_exit cli_diff_folders(const cli_folder_diff *request) {
  const rcv_font_options *options = request->font_options;
  if (options->face_index > 0 || options->instance || options->variations)
    return cli_fail(NULL, "a face or a position is chosen for two fonts, not for two folders");
  folder_walk walk = {.request = request};
  cli_exit status = list_fonts(request, 0, &walk.sides[0]);
  if (status == CLI_DONE) status = list_fonts(request, 1, &walk.sides[1]);
  if (status == CLI_DONE) status = compare_all(&walk);
  for (size_t side = 0; side < 2; side++) {
    free(walk.sides[side].fonts);
    cli_batch_free(&walk.sides[side].batch);
  }
  return status;
}

void cli_diff_print_verdict(const cli_font_pair *pair, bool differs) {
  cli_diff_print_text(pair->paths[0]);
  printf(" against ");
  cli_diff_print_text(pair->paths[1]);
  puts(differs ? ": different" : ": same");
}
