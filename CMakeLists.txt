cmake_minimum_required(VERSION 3.21)

# The header is the one place that states the version.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS include/recurve/version.h)
file(STRINGS include/recurve/version.h recurve_numbers REGEX "define RCV_VERSION_[A-Z]+ [0-9]+$")
list(TRANSFORM recurve_numbers REPLACE "[^0-9]" "")
list(JOIN recurve_numbers . recurve_numbers)
project(recurve VERSION ${recurve_numbers} LANGUAGES C
        DESCRIPTION "Font conversion between quadratic and cubic outlines, with previews")

option(RECURVE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(RECURVE_PYTHON_MODULE "Build the Python package; the tests always do" OFF)
option(RECURVE_TESTS "Build the tests" OFF)
option(RECURVE_BENCHMARKS "Build the benchmark programs" OFF)
option(RECURVE_FUZZ "Build the libFuzzer targets; needs clang" OFF)
option(RECURVE_WERROR "Treat warnings as errors" OFF)
set(RECURVE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)

# These settings hold for this folder alone, and never reach a project that includes it.
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
  # The error bound needs IEEE arithmetic, and a build step needs speed, whatever the parent uses.
  add_compile_options(-fno-fast-math $<$<CONFIG:>:-O2>)
endif()
# On macOS, asking for POSIX alone hides the count of cores and the size of the terminal.
add_compile_definitions(_XOPEN_SOURCE=700 $<$<PLATFORM_ID:Darwin>:_DARWIN_C_SOURCE>)
# Fused multiply-adds would make the output depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno
                    -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wvla
                    $<$<BOOL:${RECURVE_WERROR}>:-Werror>)
if(RECURVE_SANITIZE)
  add_compile_options(-fsanitize=${RECURVE_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=${RECURVE_SANITIZE})
endif()
if(RECURVE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
  add_link_options(-fsanitize=fuzzer-no-link)
endif()

# Each library that is loaded adds to the time that the command takes to start.
include(CheckLinkerFlag)
check_linker_flag(C LINKER:--as-needed RECURVE_LINKER_HAS_AS_NEEDED)
if(RECURVE_LINKER_HAS_AS_NEEDED)
  add_link_options(LINKER:--as-needed)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
# The oldest versions that the tests pass with. FreeType 2.12.1 is 24.3.18 to pkg-config.
pkg_check_modules(RECURVE_OLDEST REQUIRED freetype2>=24.3.18 harfbuzz>=6.0.0)
set(recurve_modules freetype2 harfbuzz harfbuzz-subset fribidi libunibreak libpng zlib libbrotlidec libbrotlienc)
pkg_check_modules(RECURVE_DEPS REQUIRED IMPORTED_TARGET ${recurve_modules})

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
file(GLOB_RECURSE command_sources CONFIGURE_DEPENDS src/cli/*.c src/os/process/*.c)
file(GLOB_RECURSE python_sources CONFIGURE_DEPENDS src/python/*.c)
list(REMOVE_ITEM library_sources ${command_sources} ${python_sources})
include(cmake/LabelFont.cmake)
set(recurve_dependencies PkgConfig::RECURVE_DEPS Threads::Threads m ${CMAKE_DL_LIBS})

# Compiled once, for either kind of library.
add_library(recurve_objects OBJECT ${library_sources} ${label_source})
set_target_properties(recurve_objects PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(recurve_objects PRIVATE -fno-semantic-interposition)
target_include_directories(recurve_objects PRIVATE include src)
target_link_libraries(recurve_objects PRIVATE ${recurve_dependencies})
# Its wide vectors never cross a call between files, which is what GCC's note is about.
set_property(SOURCE src/refit/kernels_portable.c src/refit/quadratic/spline_kernels_portable.c
             PROPERTY COMPILE_OPTIONS -Wno-psabi)

function(recurve_add_library name)
  add_library(${name} ${ARGN} $<TARGET_OBJECTS:recurve_objects>)
  target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
  target_link_libraries(${name} PRIVATE ${recurve_dependencies})
endfunction()

# Static, or shared with BUILD_SHARED_LIBS.
recurve_add_library(recurve)
set_target_properties(recurve PROPERTIES VERSION ${PROJECT_VERSION}
                                         SOVERSION ${PROJECT_VERSION_MAJOR})
add_library(recurve::recurve ALIAS recurve)

add_executable(recurve_command ${command_sources})
set_target_properties(recurve_command PROPERTIES OUTPUT_NAME recurve EXPORT_NAME command)
target_include_directories(recurve_command PRIVATE src)
target_link_libraries(recurve_command PRIVATE recurve ${recurve_dependencies})
add_executable(recurve::command ALIAS recurve_command)

include(cmake/RecurveConvertFont.cmake)
if(RECURVE_INSTALL)
  include(cmake/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Package.cmake)
  endif()
endif()

# What tests and tools link to reach the library's internals, which a shared library hides.
add_library(recurve_internals INTERFACE)
target_include_directories(recurve_internals INTERFACE src)
if(BUILD_SHARED_LIBS AND (RECURVE_TESTS OR RECURVE_BENCHMARKS OR RECURVE_FUZZ))
  recurve_add_library(recurve_static STATIC)
  target_link_libraries(recurve_internals INTERFACE recurve_static)
else()
  target_link_libraries(recurve_internals INTERFACE recurve)
endif()
target_link_libraries(recurve_internals INTERFACE ${recurve_dependencies})

# A cross build gets only the C tests, which CTest can run in an emulator.
if(RECURVE_TESTS AND NOT CMAKE_CROSSCOMPILING)
  # The system's Python comes first: it is the one that sees packaged fontTools.
  find_program(RECURVE_PYTHON python3 HINTS /usr/bin REQUIRED)
  set(Python3_EXECUTABLE ${RECURVE_PYTHON})
endif()
if(RECURVE_PYTHON_MODULE OR (RECURVE_TESTS AND NOT CMAKE_CROSSCOMPILING))
  include(cmake/Python.cmake)
endif()
if(RECURVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(RECURVE_BENCHMARKS)
  add_subdirectory(tools/bench)
endif()
if(RECURVE_FUZZ OR RECURVE_TESTS)
  add_subdirectory(tools/fuzz)
endif()
