# Debian's CMake package for libzip fails unless its command-line tools are installed as well.
find_path(LIBZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(LIBZIP_LIBRARY zip REQUIRED)

ledtwin_library(ledtwin_capture
  SOURCES
    channel_names.cpp numbers.cpp pin_match.cpp reader.cpp time_grid.cpp
    csv/csv_cells.cpp csv/csv_layout.cpp csv/csv_reader.cpp
    input/text_input.cpp input/zip_archive.cpp
    sigrok/sigrok_reader.cpp sigrok/sigrok_session.cpp
    vcd/vcd_header.cpp vcd/vcd_origin.cpp vcd/vcd_reader.cpp
  LINK ledtwin_support ${LIBZIP_LIBRARY})
target_include_directories(ledtwin_capture SYSTEM PUBLIC ${LIBZIP_INCLUDE_DIR})
# Parsing the library headers once, not per file, halves the build.
set_target_properties(ledtwin_capture PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
