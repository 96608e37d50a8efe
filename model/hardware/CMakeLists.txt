# The presets are built in, so that the program finds them from any folder.
set(rows "")
foreach(name embedded-ddr4 mobile-lpddr4 desktop-gddr6 server-hbm2 rtl)
  set(file ${PROJECT_SOURCE_DIR}/configs/hardware/${name}.yaml)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} yaml)
  string(APPEND rows "{\"${name}\", R\"yaml(${yaml})yaml\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/model/hardware/presets.inc CONTENT "@rows@" @ONLY)

blitsim_library(
  hardware
  SOURCES adapt.cpp keys.cpp layers.cpp load.cpp presets.cpp settings.cpp value.cpp
  PUBLIC blitsim::input blitsim::memory blitsim::surface
  PRIVATE blitsim::gl fmt::fmt)
