# A core of one's own: generated, tested in C++, and run beside the DM13G's model in Verilator.
cmake_minimum_required(VERSION 3.22)
project(hls_example LANGUAGES CXX)
enable_testing()

if(NOT TARGET ledtwin::hls)
  find_package(ledtwin REQUIRED COMPONENTS hls)
endif()

add_executable(chaser_test chaser_test.cpp)
target_link_libraries(chaser_test PRIVATE ledtwin::hls)
add_test(NAME chaser_in_cpp COMMAND chaser_test)

add_executable(generate_chaser generate_chaser.cpp)
target_link_libraries(generate_chaser PRIVATE ledtwin::hls)
add_custom_command(OUTPUT chaser.v COMMAND generate_chaser chaser.v DEPENDS generate_chaser)

# Verilator's own verilate() wants the Verilog before the build starts, so this calls the program.
find_program(VERILATOR verilator HINTS ENV VERILATOR_ROOT PATH_SUFFIXES bin REQUIRED)
set(model_headers $<TARGET_PROPERTY:ledtwin::refmodel,INTERFACE_INCLUDE_DIRECTORIES>)
set(bench ${CMAKE_CURRENT_BINARY_DIR}/obj_dir/Vchaser)
add_custom_command(OUTPUT ${bench}
  COMMAND ${VERILATOR} -Wall --cc --exe --build chaser.v ${CMAKE_CURRENT_SOURCE_DIR}/chaser_bench.cpp
    -CFLAGS "${CMAKE_CXX_FLAGS} -std=c++20 -I$<JOIN:${model_headers}, -I>"
    -LDFLAGS "${CMAKE_CXX_FLAGS} $<TARGET_FILE:ledtwin::refmodel>"
    -MAKEFLAGS "CXX=${CMAKE_CXX_COMPILER} LINK=${CMAKE_CXX_COMPILER} OPT_FAST= OPT_GLOBAL="
  DEPENDS chaser.v chaser_bench.cpp ledtwin::refmodel VERBATIM)
add_custom_target(chaser_bench ALL DEPENDS ${bench})
add_test(NAME chaser_in_verilator COMMAND ${bench})
