blitsim_library(input
  SOURCES document.cpp numbers.cpp suggest.cpp text.cpp text_file.cpp yaml.cpp
  PRIVATE fmt::fmt yaml-cpp)
