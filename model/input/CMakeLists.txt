blitsim_library(input
  SOURCES document.cpp numbers.cpp suggest.cpp text.cpp text_file.cpp yaml.cpp yaml_text.cpp
  PRIVATE fmt::fmt yaml-cpp)
set_source_files_properties(text_file.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
