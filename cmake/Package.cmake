# `cpack` in the build folder makes a Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/CompressManPage.cmake)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_PACKAGE_CONTACT "The Recurve project" CACHE STRING "The Debian package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION "Converts fonts between quadratic and cubic outlines, within a proven
distance, and writes OpenType, TrueType, WOFF, Type 1, UFO and SVG. It also
draws, proofs and compares fonts. Holds the recurve command, the C library
with its headers, and a CMake package.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION fonts)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# It is loaded on demand, so the binaries do not name it.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libttfautohint1)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

if(library_type STREQUAL "SHARED_LIBRARY")
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
else()
  # The command runs without these; linking the static library takes them.
  set(development_packages pkg-config libfreetype-dev libharfbuzz-dev libfribidi-dev libpng-dev
                           libunibreak-dev zlib1g-dev libbrotli-dev)
  list(JOIN development_packages ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)
endif()

include(CPack)
