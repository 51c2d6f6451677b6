# Read by cpack, when the program has been built and can list its chips.
execute_process(COMMAND ${CPACK_LEDTWIN_PROGRAM} chips --json
  OUTPUT_VARIABLE listing COMMAND_ERROR_IS_FATAL ANY)
string(JSON count LENGTH "${listing}" chips)
math(EXPR last "${count} - 1")
set(chips "")
foreach(index RANGE ${last})
  string(JSON name GET "${listing}" chips ${index} name)
  string(TOUPPER ${name} name)
  list(APPEND chips ${name})
endforeach()
list(JOIN chips ", " chips)

set(CPACK_PACKAGE_DESCRIPTION
  "Co-simulates, replays captures, checks RTL and builds FPGA bitstreams for these
chips: ${chips}.
Holds the ledtwin program, the C++ models with their SystemC modules, and the
Verilog clones.")
