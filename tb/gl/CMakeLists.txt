blitsim_test(
  gl
  SOURCES program.cpp errors_test.cpp framebuffer_pages_test.cpp objects_test.cpp operations_test.cpp tables_test.cpp transfers_test.cpp
  LIBRARIES blitsim::gl)
