find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

set(prove ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/prove.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS proofs.py)
execute_process(COMMAND ${prove} --list OUTPUT_VARIABLE proofs COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL "[^\n]+" proofs "${proofs}")
foreach(proof IN LISTS proofs)
  add_test(NAME Formal.${proof} COMMAND ${prove} --program $<TARGET_FILE:ledtwin> ${proof})
endforeach()
