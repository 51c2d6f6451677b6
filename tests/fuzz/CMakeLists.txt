option(LEDTWIN_FUZZ "Build the libFuzzer targets, with Clang; scripts/fuzz sets the flags" OFF)

# Without the option it is never built, but is still put before the linter.
add_library(fuzz_reader OBJECT EXCLUDE_FROM_ALL fuzz_reader.cpp)
target_link_libraries(fuzz_reader PUBLIC ledtwin_capture)
ledtwin_configure(fuzz_reader)

if(LEDTWIN_FUZZ)
  file(GLOB parsers RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/seeds seeds/*)
  foreach(parser IN LISTS parsers)
    add_executable(fuzz_${parser})
    target_link_libraries(fuzz_${parser} PRIVATE fuzz_reader)
    target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()
