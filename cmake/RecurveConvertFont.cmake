# recurve_convert_font(<target> INPUT <font> OUTPUT <file> [STRICT] [OPTIONS <option>...])
#
# Adds a target, built by default, that runs `recurve convert` and runs it again when the font
# changes. INPUT and paths among the OPTIONS are relative to the current source folder, and OUTPUT
# to the current binary folder. When cross-compiling, set RECURVE_COMMAND to a recurve for the host.
# With `--instance all`, `--face-index all` or several formats among the OPTIONS, OUTPUT is a folder.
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

  # Type 1 brings more files: metrics beside the input or the output, and an encoding.
  set(type1_extension "\\.[Pp][Ff][AaBb]$")
  string(REGEX REPLACE "${type1_extension}" ".afm" output_metrics "${output}")
  list(REMOVE_ITEM output_metrics "${output}")
  set(inputs "${input}")
  foreach(extension .afm .AFM .pfm .PFM)
    string(REGEX REPLACE "${type1_extension}" ${extension} input_metrics "${input}")
    if(EXISTS "${input_metrics}")
      list(APPEND inputs "${input_metrics}")
      break()
    endif()
  endforeach()
  set(previous "")
  set(destination -o)
  foreach(option IN LISTS arg_OPTIONS)
    if(previous MATCHES "^--(text-file|instance|face-index|format)$")
      set(option "${previous}=${option}")
    endif()
    set(previous "${option}")
    if(option MATCHES "^--(instance|face-index)=all$|^--format=.*,")
      set(destination -d)
    endif()
    if(option MATCHES "^--text-file=|\\.enc$")
      string(REGEX REPLACE "^--(text-file|encoding)=" "" file "${option}")
      get_filename_component(file "${file}" ABSOLUTE BASE_DIR "${CMAKE_CURRENT_SOURCE_DIR}")
      list(APPEND inputs "${file}")
    endif()
  endforeach()

  # The files in a folder are not known beforehand, so a stamp stands for them.
  set(result "${output}")
  set(stamping "")
  if(destination STREQUAL -d)
    set(result "${output}/.${target}.stamp")
    set(stamping COMMAND "${CMAKE_COMMAND}" -E touch "${result}")
  endif()

  add_custom_command(OUTPUT "${result}" ${output_metrics}
                     COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
                     COMMAND "${command}" convert "${input}" ${destination} "${output}" ${arg_OPTIONS}
                     ${stamping}
                     DEPENDS ${inputs} "${command}"
                     WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
                     COMMENT "Converting ${arg_INPUT} to ${arg_OUTPUT}"
                     VERBATIM)
  add_custom_target(${target} ALL DEPENDS "${result}")
  # A UFO is a folder, which Ninja cannot clean by itself.
  if(destination STREQUAL -o)
    set_property(TARGET ${target} PROPERTY ADDITIONAL_CLEAN_FILES "${output}")
  endif()
endfunction()
