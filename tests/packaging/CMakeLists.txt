# A project that uses Recurve. tools/test-packaging copies it out of the checkout, with font.ttf.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES ${LANGUAGES})

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(recurve GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
  FetchContent_MakeAvailable(recurve)
else()
  find_package(recurve 1.0 REQUIRED)
endif()

recurve_convert_font(cubic_font INPUT font.ttf OUTPUT "built fonts/font.otf" STRICT
                     OPTIONS -q --fit exact)
recurve_convert_font(font_source INPUT font.ttf OUTPUT font.ufo OPTIONS -q)

if(CMAKE_C_COMPILER_LOADED)
  add_executable(consumer consumer.c)
  target_link_libraries(consumer PRIVATE recurve::recurve)
endif()
