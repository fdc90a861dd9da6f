# Writes ${label_source}, which embeds the label font, so that pictures need no installed font. The
# bytes become one string literal, which compiles far faster than a list of numbers.
set(label_font ${PROJECT_SOURCE_DIR}/fonts/Cantarell-Regular.otf)
set(label_source ${PROJECT_BINARY_DIR}/label_font_data.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${label_font})

if(${label_font} IS_NEWER_THAN ${label_source}
   OR ${CMAKE_CURRENT_LIST_FILE} IS_NEWER_THAN ${label_source})
  file(READ ${label_font} label_hex HEX)
  string(REGEX REPLACE ".." "\\\\x\\0" label_bytes "${label_hex}")
  file(WRITE ${label_source}
       "#include \"scene/label_font_data.h\"\n"
       "const unsigned char rcv_label_font_data[] = \"${label_bytes}\";\n"
       "const size_t rcv_label_font_size = sizeof rcv_label_font_data - 1;\n")
endif()
