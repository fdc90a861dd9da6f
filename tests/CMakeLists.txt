pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC recurve_internals PkgConfig::CMOCKA)
target_compile_definitions(test_support PUBLIC SAMPLE_FONTS="${PROJECT_SOURCE_DIR}/fonts")

# The command again, with allocations that fail on request.
add_executable(recurve_starved cli/starve.c $<TARGET_OBJECTS:recurve_command>)
target_link_libraries(recurve_starved PRIVATE recurve_internals)
target_link_options(recurve_starved PRIVATE
                    LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=strdup,--wrap=strndup)
set_target_properties(recurve_starved PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The manual's examples, as they stand on the page and in its order.
set(library_page ${PROJECT_SOURCE_DIR}/docs/library.md)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${library_page})
file(READ ${library_page} library_text)
foreach(example library_example outline_example)
  string(REGEX MATCH "```c\n([^`]*)```(.*)" _ "${library_text}")
  set(library_text "${CMAKE_MATCH_2}")
  file(CONFIGURE OUTPUT ${example}.c CONTENT "@CMAKE_MATCH_1@" @ONLY)
  add_executable(${example} ${CMAKE_CURRENT_BINARY_DIR}/${example}.c)
  target_link_libraries(${example} PRIVATE recurve::recurve)
  set_target_properties(${example} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endforeach()

# All headers compile together, so no name has two meanings. Those that are compiled once for each
# vector unit are parts of a source file, and are left out. So are those that need Python's.
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/*.h
     ${PROJECT_SOURCE_DIR}/src/*.h)
list(FILTER headers EXCLUDE REGEX "(_body|/lanes|/src/python/native/[a-z_]+)\\.h$")
list(TRANSFORM headers REPLACE "^.+$" "#include \"\\0\"\n")
string(JOIN "" header_includes ${headers})
file(CONFIGURE OUTPUT all_headers.c CONTENT "@header_includes@" @ONLY)
add_test(NAME all_headers
         COMMAND ${CMAKE_C_COMPILER} -fsyntax-only -std=c11 -D_XOPEN_SOURCE=700 -Werror
                 -I${PROJECT_SOURCE_DIR}/include -I${PROJECT_SOURCE_DIR}/src ${RECURVE_DEPS_CFLAGS}
                 all_headers.c)

# Python itself is not built with AddressSanitizer, so it must be given the runtime before it loads
# the package. It does not free all its memory at exit.
set(package_environment PYTHONPATH=${PROJECT_BINARY_DIR}/python)
if(RECURVE_SANITIZE MATCHES address)
  set(runtime libasan.so)
  if(CMAKE_C_COMPILER_ID MATCHES Clang)
    set(runtime libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so)
  endif()
  execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=${runtime}
                  OUTPUT_VARIABLE runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
  list(APPEND package_environment LD_PRELOAD=${runtime} ASAN_OPTIONS=detect_leaks=0)
endif()

# FOLDER/test_NAME.c and FOLDER/test_NAME.py are both the test FOLDER_NAME.
file(GLOB_RECURSE test_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     test_*.c test_*.py)
foreach(file IN LISTS test_files)
  string(REGEX REPLACE "test_(.*)\\.(c|py)$" "\\1" name ${file})
  string(REPLACE "/" "_" name ${name})
  if(file MATCHES "\\.c$")
    add_executable(test_${name} ${file})
    target_link_libraries(test_${name} PRIVATE test_support)
    add_test(NAME ${name} COMMAND test_${name})
  elseif(NOT CMAKE_CROSSCOMPILING)
    add_test(NAME ${name} COMMAND ${RECURVE_PYTHON} -B -m pytest -q ${file}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT RECURVE=$<TARGET_FILE:recurve_command>)
    if(file MATCHES "^python/")
      set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT ${package_environment})
    endif()
  endif()
endforeach()
