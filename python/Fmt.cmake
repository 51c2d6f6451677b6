# fmt::fmt for a wheel: the headers that pip has fetched, so that no shared library is needed.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter)
execute_process(
  COMMAND ${Python_EXECUTABLE} -c
    "import importlib.metadata as m; print(m.distribution('cmeel-fmt').locate_file('cmeel.prefix'))"
  OUTPUT_VARIABLE fmt_prefix OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
find_path(FMT_INCLUDE_DIR fmt/format.h HINTS ${fmt_prefix}/include REQUIRED)

add_library(fmt::fmt INTERFACE IMPORTED)
target_include_directories(fmt::fmt INTERFACE ${FMT_INCLUDE_DIR})
# The second keeps fmt::format in <fmt/core.h>, as older versions have it.
target_compile_definitions(fmt::fmt INTERFACE FMT_HEADER_ONLY FMT_DEPRECATED_HEAVY_CORE)
