# Builds the Python package in python/recurve, where the tests import it and setup.py collects it.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
set(python_package ${PROJECT_BINARY_DIR}/python/recurve)

add_library(recurve_python MODULE ${python_sources})
set_target_properties(recurve_python PROPERTIES PREFIX "" OUTPUT_NAME _native SUFFIX .abi3.so
                                                LIBRARY_OUTPUT_DIRECTORY $<1:${python_package}>)
target_include_directories(recurve_python PRIVATE src)
target_link_libraries(recurve_python PRIVATE recurve Python3::Module)
# The module's copy of the library must not take the place of another one in the same process.
check_linker_flag(C LINKER:--exclude-libs,ALL RECURVE_LINKER_HAS_EXCLUDE_LIBS)
if(RECURVE_LINKER_HAS_EXCLUDE_LIBS)
  target_link_options(recurve_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

file(MAKE_DIRECTORY ${python_package})
file(GLOB python_files CONFIGURE_DEPENDS src/python/recurve/*.py)
foreach(file IN LISTS python_files)
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${python_package}/${name} SYMBOLIC)
endforeach()
