#include "python/native/jobs.h"
#include "python/native/outlines.h"

static struct PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "recurve._native",
                                        .m_doc = "The C library, for the package's own use."};

PyMODINIT_FUNC PyInit__native(void) { /* NOLINT(bugprone-reserved-identifier): Python's choice */
  PyObject *module = PyModule_Create(&definition);
  if (module && (PyModule_AddFunctions(module, bind_job_functions) != 0 ||
                 PyModule_AddFunctions(module, bind_outline_functions) != 0 ||
                 PyModule_AddStringConstant(module, "version", rcv_version()) != 0))
    Py_CLEAR(module);
  return module;
}
