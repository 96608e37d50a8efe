# blitsim_library(NAME SOURCES ... [PUBLIC ...] [PRIVATE ...]) makes the folder's library, blitsim::NAME.
# Includes are written from the top of the repository: "model/engine/engine.h".
function(blitsim_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(blitsim_${name} STATIC ${ARG_SOURCES})
  add_library(blitsim::${name} ALIAS blitsim_${name})
  target_include_directories(blitsim_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                    $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/generated>)
  target_compile_features(blitsim_${name} PUBLIC cxx_std_20)
  target_compile_options(blitsim_${name} PRIVATE ${BLITSIM_WARNINGS})
  target_link_libraries(blitsim_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

function(blitsim_add_folders)
  foreach(folder ${ARGN})
    add_subdirectory(${folder})
  endforeach()
endfunction()

# blitsim_embed_yaml(OUTPUT FILE...) writes a row {"NAME", "TEXT"} for each file, for a source to include.
function(blitsim_embed_yaml output)
  set(rows "")
  foreach(file ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} yaml)
    cmake_path(GET file STEM name)
    string(APPEND rows "{\"${name}\", R\"yaml(${yaml})yaml\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${output} CONTENT "@rows@" @ONLY)
endfunction()
