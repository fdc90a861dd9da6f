#include "tex/latex.h"

#include <stdio.h>
#include <string.h>

static const rcv_tex_variant figure_kinds[] = {0, RCV_TEX_OLDSTYLE, RCV_TEX_LINING};

static bool any_style_has(const rcv_tex_family *family, rcv_tex_variant feature) {
  for (size_t i = 0; i < family->style_count; i++)
    if ((family->styles[i].features & feature) == feature) return true;
  return false;
}

/* Appends the text with the package's name for each '*'. */
static void add_lines(rcv_buffer *out, const rcv_tex_family *family, const char *text) {
  for (; *text; text++)
    if (*text == '*')
      rcv_buffer_text(out, family->name.text);
    else
      rcv_buffer_u8(out, (uint8_t)*text);
}

static void add_options(const rcv_tex_family *family, rcv_buffer *out) {
  add_lines(out, family,
            "\\RequirePackage{keyval}\n"
            "\\@namedef{recurve@*@role}{rmdefault}\n"
            "\\@namedef{recurve@*@family}{*}\n"
            "\\define@key{*}{rm}[]{\\@namedef{recurve@*@role}{rmdefault}}\n"
            "\\define@key{*}{sf}[]{\\@namedef{recurve@*@role}{sfdefault}}\n"
            "\\define@key{*}{tt}[]{\\@namedef{recurve@*@role}{ttdefault}}\n"
            "\\define@key{*}{nodefault}[]{\\@namedef{recurve@*@role}{recurve@*@unused}}\n"
            "\\define@key{*}{scale}{\\@namedef{recurve@*@scale}{#1}}\n");
  for (size_t i = 1; i < RCV_COUNT_OF(figure_kinds); i++) {
    const char *name = family->name.text;
    const rcv_tex_variant figures = any_style_has(family, figure_kinds[i]) ? figure_kinds[i] : 0;
    rcv_buffer_printf(out, "\\define@key{%s}{%s}[]{\\@namedef{recurve@%s@family}{%s%s}}\n", name,
                      figure_kinds[i] == RCV_TEX_OLDSTYLE ? "oldstyle" : "lining", name, name,
                      rcv_tex_figures_suffix(figures));
  }
  rcv_buffer_text(out, "\\DeclareOption*");
  add_lines(out, family,
            "{\\edef\\@tempa{\\noexpand\\setkeys{*}{\\CurrentOption}}\\@tempa}\n"
            "\\ProcessOptions\\relax\n"
            "\\expandafter\\edef\\csname\\@nameuse{recurve@*@role}\\endcsname{\\@nameuse{recurve@*@"
            "family}}\n");
}

/* LaTeX knows only nine fixed subsets of TS1, so a font that lacks one rare symbol would lose many
 * that it has. Subset 1 claims all but \textcircled, and each missing symbol then asks the font.
 * That waits for the document, since another package may load the encoding's commands again. */
static void add_symbols(const rcv_tex_family *family, const rcv_tex_coverage *coverage,
                        rcv_buffer *out) {
  rcv_buffer_text(out, "\n% A symbol that the current font lacks comes from Computer Modern.\n"
                       "\\@ifundefined{DeclareEncodingSubset}{\\RequirePackage{textcomp}}{}\n");
  for (size_t i = 0; i < RCV_COUNT_OF(figure_kinds); i++)
    if (any_style_has(family, figure_kinds[i]))
      rcv_buffer_printf(out, "\\DeclareEncodingSubset{TS1}{%s%s}{1}\n", family->name.text,
                        rcv_tex_figures_suffix(figure_kinds[i]));
  rcv_buffer_text(out, "\\protected\\def\\recurve@symbol#1{\\iffontchar\\font#1 \\char#1 \\else\n"
                       "  {\\fontfamily{cmr}\\selectfont\\char#1 }\\fi}\n"
                       "\\AtBeginDocument{%\n");
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++)
    if (coverage->missing[RCV_TEX_TS1][code].count && rcv_ts1_command(code))
      rcv_buffer_printf(out, "  \\DeclareTextCommand{\\%s}{TS1}{\\recurve@symbol{%u}}%%\n",
                        rcv_ts1_command(code), code);
  rcv_buffer_text(out, "}\n");
}

static void add_package(const rcv_tex_family *family, const rcv_tex_coverage *coverage,
                        rcv_output *output) {
  rcv_buffer out = {0};
  add_lines(&out, family,
            "% Written by Recurve. Options: rm (the default), sf, tt or nodefault for the family\n"
            "% that this one becomes; oldstyle or lining for its figures; scale=NUMBER.\n"
            "\\NeedsTeXFormat{LaTeX2e}\n"
            "\\ProvidesPackage{*}\n");
  add_options(family, &out);
  add_lines(&out, family,
            "\n% For dvips, give -u +*.map.\n"
            "\\ifdefined\\pdfmapfile\\ifnum\\pdfoutput>0 \\pdfmapfile{=*.map}\\fi\\fi\n");
  add_symbols(family, coverage, &out);
  rcv_tex_add_file(output, family, RCV_TEX_FILE_STY, family->name.text, &out);
}

typedef struct definition_file {
  const rcv_tex_family *family;
  rcv_tex_encoding encoding;
  rcv_tex_variant figures;
  char latex_family[sizeof(rcv_tex_word) + sizeof "-OsF"];
  rcv_buffer out;
} definition_file;

/* Italic and slanted stand in for each other, and either for the upright of a series without one.
 */
static const rcv_tex_style *choose_style(const rcv_tex_family *family, const char *series,
                                         rcv_tex_slope slope) {
  const rcv_tex_style *style = rcv_tex_find_style(family, series, slope);
  if (!style) style = rcv_tex_find_style(family, series, RCV_TEX_ITALIC);
  return style ? style : rcv_tex_find_style(family, series, RCV_TEX_SLANTED);
}

/* A shape that is left out gets LaTeX's own warning and substitute. */
static void declare_shape(definition_file *file, const char *declared, const char *series,
                          rcv_tex_slope slope, rcv_tex_variant small_caps) {
  const rcv_tex_style *style = choose_style(file->family, series, slope);
  if (!style || (small_caps & ~style->features)) return;
  const rcv_tex_variant variant =
      file->encoding == RCV_TEX_TS1 ? 0 : (small_caps | file->figures) & style->features;
  rcv_buffer_printf(&file->out, "\\DeclareFontShape{%s}{%s}{%s}{%s}{<-> \\recurve@scale %s}{%s}\n",
                    rcv_tex_encoding_name(file->encoding), file->latex_family, declared,
                    rcv_tex_shape_name(slope, small_caps),
                    rcv_tex_font_file(file->family, style, file->encoding, variant).text,
                    style->is_monospaced ? "\\hyphenchar\\font\\m@ne" : "");
}

/* Declares the fonts of `series` under the name `declared`. */
static void declare_series(definition_file *file, const char *declared, const char *series) {
  rcv_buffer_u8(&file->out, '\n');
  for (rcv_tex_slope slope = 0; slope < RCV_TEX_SLOPE_COUNT; slope++) {
    declare_shape(file, declared, series, slope, 0);
    declare_shape(file, declared, series, slope, RCV_TEX_SMALL_CAPS);
  }
}

static bool has_series(const rcv_tex_style *styles, size_t count, const char *series) {
  for (size_t i = 0; i < count; i++)
    if (strcmp(styles[i].series.text, series) == 0) return true;
  return false;
}

static void declare_all_series(definition_file *file) {
  const rcv_tex_family *family = file->family;
  const rcv_tex_style *styles = family->styles;
  for (size_t i = 0; i < family->style_count; i++)
    if (!has_series(styles, i, styles[i].series.text))
      declare_series(file, styles[i].series.text, styles[i].series.text);
  const struct {
    const char *series;
    const rcv_tex_style *style;
  } usual[] = {{"m", family->regular}, {"b", family->bold}, {"bx", family->bold}};
  for (size_t i = 0; i < RCV_COUNT_OF(usual); i++)
    if (usual[i].style && !has_series(styles, family->style_count, usual[i].series))
      declare_series(file, usual[i].series, usual[i].style->series.text);
}

/* LaTeX looks for the name in lower case first. */
static void add_definitions(const rcv_tex_family *family, rcv_tex_encoding encoding,
                            rcv_tex_variant figures, rcv_output *output) {
  definition_file file = {.family = family, .encoding = encoding, .figures = figures};
  const char *package = family->name.text, *code = rcv_tex_encoding_name(encoding);
  (void)snprintf(file.latex_family, sizeof file.latex_family, "%s%s", package,
                 rcv_tex_figures_suffix(figures));
  rcv_tex_file_name name;
  (void)snprintf(name.text, sizeof name.text, "%s%s", code, file.latex_family);
  rcv_tex_lower_case(name.text);
  rcv_buffer_printf(&file.out,
                    "%% Written by Recurve.\n"
                    "\\ProvidesFile{%s.fd}\n"
                    "\\edef\\recurve@scale{\\@ifundefined{recurve@%s@scale}{}{s*[\\@nameuse{"
                    "recurve@%s@scale}]}}\n"
                    "\\DeclareFontFamily{%s}{%s}{}\n",
                    name.text, package, package, code, file.latex_family);
  declare_all_series(&file);
  rcv_tex_add_file(output, family, RCV_TEX_FILE_FD, name.text, &file.out);
}

void rcv_tex_add_latex_files(const rcv_tex_family *family, const rcv_tex_coverage *coverage,
                             rcv_output *output) {
  add_package(family, coverage, output);
  for (size_t i = 0; i < RCV_COUNT_OF(figure_kinds); i++)
    for (rcv_tex_encoding encoding = RCV_TEX_T1; encoding <= RCV_TEX_OT1; encoding++)
      if (any_style_has(family, figure_kinds[i]))
        add_definitions(family, encoding, figure_kinds[i], output);
}

static void note_absent_styles(const rcv_tex_family *family, rcv_notes *notes) {
  const rcv_tex_style *regular = family->regular;
  const char *absent[3] = {0};
  size_t count = 0;
  if (!family->bold) absent[count++] = " \\textbf";
  if (!choose_style(family, regular->series.text, RCV_TEX_ITALIC)) absent[count++] = " \\textit";
  if (!(regular->features & RCV_TEX_SMALL_CAPS)) absent[count++] = " \\textsc";
  if (count > 0)
    RCV_NOTE(notes, RCV_NOTE_GENERAL,
             "the family has no font for%s%s%s; LaTeX will say so, and set the regular", absent[0],
             count > 1 ? absent[1] : "", count > 2 ? absent[2] : "");
}

void rcv_tex_note_styles(const rcv_tex_family *family, rcv_notes *notes) {
  for (size_t i = 0; i < family->style_count; i++) {
    const rcv_tex_style *style = &family->styles[i];
    RCV_NOTE(notes, RCV_NOTE_GENERAL, "%s: series %s, shape %s%s%s%s",
             rcv_font_get_metadata(style->font)->full_name, style->series.text,
             rcv_tex_shape_name(style->slope, 0),
             style->features & RCV_TEX_SMALL_CAPS ? ", small capitals" : "",
             style->features & RCV_TEX_OLDSTYLE ? ", old-style figures" : "",
             style->features & RCV_TEX_LINING ? ", lining figures" : "");
  }
  note_absent_styles(family, notes);
}
