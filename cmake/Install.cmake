# What `cmake --install` gives. All of it can be moved to another prefix afterwards.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# Not the library's folder: a project with no compiler searches neither lib64 nor lib/<triplet>.
set(package_folder lib/cmake/recurve)
set(generated ${PROJECT_BINARY_DIR}/package)
get_target_property(library_type recurve TYPE)
list(JOIN recurve_modules " " module_words)

if(library_type STREQUAL "SHARED_LIBRARY" AND NOT DEFINED CMAKE_INSTALL_RPATH)
  file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(recurve_command PROPERTIES
                        INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_library})
endif()

install(TARGETS recurve_command EXPORT recurve-command)
install(TARGETS recurve EXPORT recurve-library INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/recurve TYPE INCLUDE FILES_MATCHING PATTERN *.h)

# The CMake package.
install(EXPORT recurve-command NAMESPACE recurve:: DESTINATION ${package_folder})
install(EXPORT recurve-library NAMESPACE recurve:: DESTINATION ${package_folder})
configure_package_config_file(cmake/recurve-config.cmake.in ${generated}/recurve-config.cmake
                              INSTALL_DESTINATION ${package_folder} NO_SET_AND_CHECK_MACRO)
write_basic_package_version_file(${generated}/recurve-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/recurve-config.cmake ${generated}/recurve-config-version.cmake
              cmake/RecurveConvertFont.cmake
        DESTINATION ${package_folder})

# pkg-config. Only one kind of library is installed, so a static one always lists what it needs.
if(IS_ABSOLUTE ${CMAKE_INSTALL_LIBDIR})
  set(pc_prefix ${CMAKE_INSTALL_PREFIX})
else()
  file(RELATIVE_PATH to_prefix /${CMAKE_INSTALL_LIBDIR}/pkgconfig /)
  string(REGEX REPLACE "/$" "" pc_prefix "\${pcfiledir}/${to_prefix}")
endif()
cmake_path(APPEND pc_libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
cmake_path(APPEND pc_includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
if(library_type STREQUAL "STATIC_LIBRARY")
  set(pc_requires ${module_words})
  set(pc_libraries "-lrecurve -pthread -lm -ldl")
else()
  set(pc_requires "")
  set(pc_libraries -lrecurve)
endif()
configure_file(cmake/recurve.pc.in ${generated}/recurve.pc @ONLY)
install(FILES ${generated}/recurve.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# The man page comes from the command's own help, so the command has to run here.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT ${generated}/recurve.1
                     COMMAND ${CMAKE_COMMAND} -DRECURVE=$<TARGET_FILE:recurve_command>
                             -DOUTPUT=${generated}/recurve.1
                             -P ${PROJECT_SOURCE_DIR}/cmake/ManPage.cmake
                     DEPENDS recurve_command cmake/ManPage.cmake cmake/recurve.1.in
                     VERBATIM)
  add_custom_target(recurve_man_page ALL DEPENDS ${generated}/recurve.1)
  install(FILES ${generated}/recurve.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()
install(FILES cmake/completion.bash RENAME recurve
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

# The library holds the label font, so that font's licence travels with it.
file(READ LICENSE own_licence)
file(READ fonts/licences/fonts-cantarell.txt font_licence)
file(CONFIGURE OUTPUT ${generated}/copyright @ONLY CONTENT [[
@own_licence@
Recurve embeds the font Cantarell Regular, unmodified, for the labels in its pictures.
Its notice and licence follow.

@font_licence@]])
install(FILES ${generated}/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/recurve)
