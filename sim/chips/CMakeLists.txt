ledtwin_library(ledtwin_chips SOURCES registry.cpp LINK ledtwin_bus)

add_subdirectory(multiplexed)
add_subdirectory(as111x)
add_subdirectory(dm13g)
add_subdirectory(ma7219)
