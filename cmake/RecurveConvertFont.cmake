# recurve_convert_font(<target> INPUT <font> OUTPUT <file> [STRICT] [OPTIONS <option>...])
#
# Adds a target, built by default, that runs `recurve convert` and runs it again when the font
# changes. INPUT and paths among the OPTIONS are relative to the current source folder, and OUTPUT
# to the current binary folder. When cross-compiling, set RECURVE_COMMAND to a recurve for the host.
# With STRICT, a warning fails the build.
function(recurve_convert_font target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "STRICT" "INPUT;OUTPUT" "OPTIONS")
  if(NOT DEFINED arg_INPUT OR NOT DEFINED arg_OUTPUT OR DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
            "usage: recurve_convert_font(<target> INPUT <font> OUTPUT <file> [STRICT] "
            "[OPTIONS ...])")
  endif()
  if(arg_STRICT)
    list(PREPEND arg_OPTIONS --strict)
  endif()
  set(command recurve::command)
  if(RECURVE_COMMAND)
    set(command "${RECURVE_COMMAND}")
  endif()

  get_filename_component(input "${arg_INPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
  get_filename_component(output "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_BINARY_DIR}")
  get_filename_component(folder "${output}" DIRECTORY)

  # Type 1 brings more files: an AFM beside the input or the output, and an encoding.
  set(type1_extension "\\.[Pp][Ff][AaBb]$")
  string(REGEX REPLACE "${type1_extension}" ".afm" input_metrics "${input}")
  string(REGEX REPLACE "${type1_extension}" ".afm" output_metrics "${output}")
  list(REMOVE_ITEM output_metrics "${output}")
  set(inputs "${input}")
  if(EXISTS "${input_metrics}")
    list(APPEND inputs "${input_metrics}")
  endif()
  foreach(option IN LISTS arg_OPTIONS)
    if(option MATCHES "^(--encoding=)?(.*\\.enc)$")
      get_filename_component(encoding "${CMAKE_MATCH_2}" ABSOLUTE
                             BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
      list(APPEND inputs "${encoding}")
    endif()
  endforeach()

  add_custom_command(OUTPUT "${output}" ${output_metrics}
                     COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
                     COMMAND "${command}" convert "${input}" -o "${output}" ${arg_OPTIONS}
                     DEPENDS ${inputs} "${command}"
                     WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                     COMMENT "Converting ${arg_INPUT} to ${arg_OUTPUT}"
                     VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${output}")
  # A UFO is a folder, which Ninja cannot clean by itself.
  set_property(TARGET ${target} PROPERTY ADDITIONAL_CLEAN_FILES "${output}")
endfunction()
