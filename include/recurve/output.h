/* What a job made, held in memory: one or more files, and notes for the user. */
#ifndef RECURVE_OUTPUT_H
#define RECURVE_OUTPUT_H

#include "note.h"

RCV_BEGIN_DECLS

typedef enum rcv_part_role {
  RCV_PART_MAIN = 0,      /* the file asked for; its name is "" */
  RCV_PART_COMPANION = 1, /* goes beside the main file; its name is its extension, such as "afm" */
  RCV_PART_MEMBER = 2,    /* the output is a folder; the name is a relative path inside it */
  /* Belongs to a folder beside the main file. The name is "FOLDER/PATH", and the parts of one
   * folder follow each other. */
  RCV_PART_SIBLING_MEMBER = 3,
  /* The output joins a tree of folders, whose other files stay; the name is a path inside it. */
  RCV_PART_TREE_FILE = 4
} rcv_part_role;

typedef struct rcv_output_part {
  rcv_part_role role;
  const char *name;
  const uint8_t *data;
  size_t size;
} rcv_output_part;

typedef struct rcv_output rcv_output;

RCV_API void rcv_output_destroy(rcv_output *output);

/* Parts and notes belong to the output. The getters return NULL past the last one. A main part
 * comes first. rcv_output_get_note gives only the text of a note. */
RCV_API const rcv_output_part *rcv_output_get_part(const rcv_output *output, size_t index);
RCV_API const char *rcv_output_get_note(const rcv_output *output, size_t index);
RCV_API const rcv_note *rcv_output_get_note_details(const rcv_output *output, size_t index);

/* Writes every part, at or beside `path`. On failure, what was there before is left as it was.
 * A pipe or a device gets the main part alone. A folder replaces only an empty one or an earlier
 * output that nobody has changed; to tell, it gets a hidden file, ".recurve-checksums". So does
 * the folder of a tree's first file. A tree replaces only the unchanged files of its earlier save,
 * and removes those of them that it has no more. A file with folders beside it replaces only an
 * unchanged one too, and ends with a checksum. */
RCV_API rcv_status rcv_output_save(const rcv_output *output, const char *path, rcv_error *error);

typedef struct rcv_save_options {
  size_t size;
  /* A UFO replaces any UFO, with all that it holds, but never a folder of other things. A tree's
   * files and a designspace replace any files. */
  bool force;
} rcv_save_options;

RCV_API void rcv_save_options_init(rcv_save_options *options, size_t size);
RCV_API rcv_status rcv_output_save_with_options(const rcv_output *output, const char *path,
                                                const rcv_save_options *options, rcv_error *error);

RCV_END_DECLS
#endif
