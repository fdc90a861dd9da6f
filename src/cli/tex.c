#include <recurve/tailor.h>
#include <recurve/tex.h>
#include <string.h>

#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/messages.h"

/* What --face-index holds until it is given. */
#define ALL_FACES UINT32_MAX

typedef struct request {
  rcv_font_options font;
  rcv_tex_options tex;
  rcv_save_options save;
  const char *folder;
  bool quiet;
  rcv_font *styles[RCV_MAX_TEX_STYLES];
  size_t style_count;
} request;

static cli_exit rename_style(const request *r, const char *path, rcv_font *font) {
  rcv_tailor_options options;
  rcv_error error;
  rcv_tailor_options_init(&options, sizeof options);
  options.family = r->tex.family;
  return rcv_font_tailor(font, &options, &error) == RCV_OK
             ? CLI_DONE
             : cli_fail(cli_input_name(path), "%s", error.message);
}

/* Takes the font, which may be NULL after a failure that has been printed. */
static cli_exit add_style(request *r, const char *path, rcv_font *font) {
  if (!font) return CLI_FAILED;
  if (r->style_count < RCV_MAX_TEX_STYLES) {
    r->styles[r->style_count++] = font;
    return rename_style(r, path, font);
  }
  rcv_font_destroy(font);
  return cli_fail(path, "a family has at most %d styles", RCV_MAX_TEX_STYLES);
}

static cli_exit refuse_stream(const char *path, const char *option) {
  return cli_fail(cli_input_name(path),
                  "a pipe can be read only once; give a file, or choose one style with %s", option);
}

/* A variable font stands for its named instances, unless one position is asked for. */
static cli_exit add_face(request *r, const char *path, rcv_font_options options, rcv_font *face) {
  if (!face || options.instance || rcv_font_get_info(face)->instance_count == 0 ||
      options.variations)
    return add_style(r, path, face);
  cli_exit status = cli_is_stream(path) ? refuse_stream(path, "--instance") : CLI_DONE;
  for (uint32_t i = 0;
       status == CLI_DONE && (options.instance = rcv_font_get_instance_name(face, i)); i++)
    status = add_style(r, path, cli_open_font(path, &options));
  rcv_font_destroy(face);
  return status;
}

static cli_exit add_file(request *r, const char *path) {
  rcv_font_options options = r->font;
  const bool takes_all = options.face_index == ALL_FACES;
  if (takes_all) options.face_index = 0;
  rcv_font *first = cli_open_font(path, &options);
  const uint32_t count = first && takes_all ? rcv_font_get_info(first)->face_count : 1;
  cli_exit status = add_face(r, path, options, first);
  if (status == CLI_DONE && count > 1 && cli_is_stream(path))
    return refuse_stream(path, "--face-index");
  for (uint32_t face = 1; status == CLI_DONE && face < count; face++) {
    options.face_index = face;
    status = add_face(r, path, options, cli_open_font(path, &options));
  }
  return status;
}

static void say_how_to_use(const request *r, const rcv_output *output) {
  const char *package = strrchr(rcv_output_get_part(output, 0)->name, '/') + 1;
  cli_say(r->folder, "%zu style%s; with TEXMFHOME set to this folder, write \\usepackage{%.*s}",
          r->style_count, r->style_count == 1 ? "" : "s", (int)strcspn(package, "."), package);
}

static cli_exit write_tree(const request *r) {
  rcv_output *output;
  rcv_error error;
  if (rcv_make_tex_family(r->styles, r->style_count, &r->tex, &output, &error) != RCV_OK)
    return cli_fail(NULL, "%s", error.message);
  const cli_exit status = cli_try_save_with_options(output, r->folder, &r->save, &error) == RCV_OK
                              ? CLI_DONE
                              : cli_fail(r->folder, "%s", error.message);
  if (status == CLI_DONE && !r->quiet) {
    cli_print_notes(NULL, output);
    say_how_to_use(r, output);
  }
  rcv_output_destroy(output);
  return status;
}

cli_exit cli_tex(int argc, char **argv) {
  request r = {0};
  rcv_font_options_init(&r.font, sizeof r.font);
  rcv_tex_options_init(&r.tex, sizeof r.tex);
  rcv_save_options_init(&r.save, sizeof r.save);
  r.font.face_index = ALL_FACES;
  /* clang-format off */
  const cli_option options[] = {
    {"output-dir", 'd', "DIR", &cli_text, &r.folder, "the TeX tree to write into, such as ~/texmf"},
    {"family", 0, "NAME", &cli_text, &r.tex.family, "a new name for the fonts, the package and its family"},
    CLI_SHAPE_OPTIONS(r.tex),
    {"no-hints", 0, NULL, &cli_switch_off, &r.tex.hints, "write no PostScript hints"},
    {"face-index", 0, "N", &cli_index, &r.font.face_index, "one face of a collection (default: all)"},
    {"variations", 0, "AXES", &cli_text, &r.font.variations, "one position, such as wght=700,wdth=75"},
    {"instance", 0, "NAME", &cli_text, &r.font.instance, "one named instance of a variable font (default: all)"},
    {"strict", 0, NULL, &cli_switch_on, &r.tex.strict, "treat warnings as errors, and write nothing"},
    {"force", 0, NULL, &cli_switch_on, &r.save.force, "replace files even if someone has changed them"},
    {"jobs", 'j', "N", &cli_count, &r.tex.jobs, "threads (default: one for each core)"},
    {"quiet", 'q', NULL, &cli_switch_on, &r.quiet, "print only errors"},
    {0}};
  /* clang-format on */
  const cli_syntax syntax = {
      "FONT... -d DIR [OPTION...]",
      "Writes the styles of one family as a TeX tree, with a package for pdfLaTeX.", options, 1,
      SIZE_MAX};
  cli_operands inputs;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &inputs, &status)) return status;
  if (!r.folder) return cli_fail(NULL, "-d is missing; usage: recurve tex %s", syntax.usage);
  if (strcmp(r.folder, "-") == 0)
    return cli_fail(NULL, "-d names a folder; a tree cannot go to standard output");
  if (r.font.instance && strcmp(r.font.instance, "all") == 0) r.font.instance = NULL;
  status = CLI_DONE;
  for (size_t i = 0; status == CLI_DONE && i < inputs.count; i++)
    status = add_file(&r, inputs.items[i]);
  if (status == CLI_DONE) status = write_tree(&r);
  for (size_t i = 0; i < r.style_count; i++) rcv_font_destroy(r.styles[i]);
  return status;
}
