/* Copying between C structs and Python dicts, by tables of fields. The macros take each field's
 * place and type from the compiler, so a table cannot disagree with the header. */
#ifndef PYTHON_FIELDS_H
#define PYTHON_FIELDS_H

#include "python/native/binding.h"

typedef enum bind_kind {
  BIND_BOOL,
  BIND_UINT32,
  BIND_UINT64,
  BIND_DOUBLE,
  BIND_TEXT,
  BIND_INLINE_TEXT,
  BIND_POINT,
  BIND_COLOR,
  BIND_ENUM
} bind_kind;

/* Names the values of an enum, which run from 0 without gaps; NULL past the last. */
typedef const char *bind_namer(uint32_t value);

typedef struct bind_field {
  const char *name; /* NULL ends a table */
  size_t offset;
  bind_kind kind;
  size_t item_size;    /* of an array or a list; otherwise 0 */
  size_t length;       /* of an array inside the struct; otherwise 0 */
  size_t count_offset; /* where a list's size_t count lies, if the struct has one; otherwise 0 */
  bind_namer *namer;
} bind_field;

/* clang-format off */
#define BIND_KIND_(value)                                                                          \
  _Generic((value), bool: BIND_BOOL, uint32_t: BIND_UINT32, uint64_t: BIND_UINT64,                 \
           double: BIND_DOUBLE, const char *: BIND_TEXT, char *: BIND_INLINE_TEXT,                 \
           rcv_point: BIND_POINT, rcv_color: BIND_COLOR)

/* These describe a field of the struct that the macro BIND_STRUCT names. */
#define BIND_MEMBER_(field) (((BIND_STRUCT *)NULL)->field)
#define BIND_PLACE_(field) .name = #field, .offset = offsetof(BIND_STRUCT, field)
#define BIND_ITEMS_(field)                                                                         \
  .kind = BIND_KIND_(BIND_MEMBER_(field)[0]), .item_size = sizeof BIND_MEMBER_(field)[0]

#define BIND_FIELD(field) {BIND_PLACE_(field), .kind = BIND_KIND_(BIND_MEMBER_(field))}
#define BIND_ARRAY(field)                                                                          \
  {BIND_PLACE_(field), BIND_ITEMS_(field),                                                         \
   .length = sizeof BIND_MEMBER_(field) / sizeof BIND_MEMBER_(field)[0]}
#define BIND_LIST(field, count)                                                                    \
  {BIND_PLACE_(field), BIND_ITEMS_(field),                                                         \
   .count_offset = _Generic(BIND_MEMBER_(count), size_t: offsetof(BIND_STRUCT, count))}
/* The package must check the length of such a list. */
#define BIND_UNCOUNTED_LIST(field) {BIND_PLACE_(field), BIND_ITEMS_(field)}
#define BIND_CHOICE(field, names)                                                                  \
  {BIND_PLACE_(field), .kind = _Generic(BIND_MEMBER_(field), uint32_t: BIND_ENUM), .namer = (names)}
/* clang-format on */

/* Sets a struct of options from a dict with exactly the table's keys. None keeps a field as it is.
 * Text and lists in the struct belong to the returned object, which must outlive its use. */
PyObject *bind_set_fields(const bind_field *fields, PyObject *values, void *options);

/* A dict of the struct's fields. */
PyObject *bind_get_fields(const bind_field *fields, const void *record);

#endif
