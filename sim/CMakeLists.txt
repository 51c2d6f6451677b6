# scripts/check_layers.py has the order of these layers, and holds the includes to it.
add_subdirectory(picture)
add_subdirectory(core)
add_subdirectory(bus)
add_subdirectory(port_map)
add_subdirectory(chips)
add_subdirectory(diagnosis)

# The Python package needs no more, and so none of the libraries and tools that the rest do.
if(NOT LEDTWIN_TOOLS)
  return()
endif()
add_subdirectory(capture)
add_subdirectory(runner)
add_subdirectory(cosim)
add_subdirectory(replay)
add_subdirectory(conform)
add_subdirectory(emulation)
