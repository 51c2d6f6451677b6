# scripts/mutate and scripts/coverage build this; the tests do not need it.
add_executable(mutant_runner EXCLUDE_FROM_ALL mutant_runner.cpp)
target_link_libraries(mutant_runner PRIVATE ledtwin_chips ledtwin_conform ledtwin_cosim)
target_compile_options(mutant_runner PRIVATE -O0)
ledtwin_configure(mutant_runner)
