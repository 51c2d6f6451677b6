find_package(PNG REQUIRED)
find_package(GIF 5.1 REQUIRED)

ledtwin_library(ledtwin_picture
  SOURCES digit_text.cpp gif.cpp image_file.cpp layout.cpp pacer.cpp png.cpp raster.cpp scene.cpp
          svg.cpp terminal.cpp
  LINK ledtwin_support PNG::PNG GIF::GIF)
# Parsing the library headers once, not per file, halves the build.
set_target_properties(ledtwin_picture PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
