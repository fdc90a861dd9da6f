cmake_minimum_required(VERSION 3.21)
project(recurve VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Quadratic to cubic font conversion, with previews")

option(RECURVE_TESTS "Build the tests" OFF)
option(RECURVE_BENCHMARKS "Build the benchmark programs" OFF)
option(RECURVE_WERROR "Treat warnings as errors" OFF)
set(RECURVE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700)
# Fused multiply-adds would make the output depend on the processor.
add_compile_options(-ffp-contract=off -fno-math-errno
                    -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wvla
                    $<$<BOOL:${RECURVE_WERROR}>:-Werror>)
if(RECURVE_SANITIZE)
  add_compile_options(-fsanitize=${RECURVE_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -g)
  add_link_options(-fsanitize=${RECURVE_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(RECURVE_DEPS REQUIRED IMPORTED_TARGET
                  freetype2 harfbuzz harfbuzz-subset fribidi libpng zlib libbrotlienc)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.c)
list(FILTER library_sources EXCLUDE REGEX "/src/cli/[^/]*$")
file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.c)

add_library(recurve STATIC ${library_sources})
target_include_directories(recurve PUBLIC include PRIVATE src)
target_link_libraries(recurve PRIVATE PkgConfig::RECURVE_DEPS Threads::Threads m)
target_compile_definitions(recurve PRIVATE RCV_VERSION_TEXT="${PROJECT_VERSION}")
include(cmake/LabelFont.cmake OPTIONAL)

add_executable(recurve_command ${command_sources})
set_target_properties(recurve_command PROPERTIES OUTPUT_NAME recurve)
target_link_libraries(recurve_command PRIVATE recurve Threads::Threads m)

# What tests and benchmarks link to reach the library's internals.
add_library(recurve_internals INTERFACE)
target_include_directories(recurve_internals INTERFACE src)
target_link_libraries(recurve_internals INTERFACE recurve PkgConfig::RECURVE_DEPS
                                                  Threads::Threads m)

if(RECURVE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(RECURVE_BENCHMARKS)
  add_subdirectory(tools/bench)
endif()
