# Defines PkgConfig::SystemC.
#
# SystemC only links when SC_CPLUSPLUS names the C++ standard that the library was built with, so try each.

include(CheckCXXSourceCompiles)
include(CMakePushCheckState)

pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET systemc)

if(NOT BLITSIM_SC_CPLUSPLUS)
  foreach(standard 201703L 202002L 201402L 201103L)
    cmake_push_check_state(RESET)
    set(CMAKE_REQUIRED_QUIET ON)
    set(CMAKE_REQUIRED_LIBRARIES PkgConfig::SystemC)
    set(CMAKE_REQUIRED_DEFINITIONS -DSC_CPLUSPLUS=${standard})
    check_cxx_source_compiles(
      "#include <sysc/kernel/sc_ver.h>\nextern \"C\" int sc_main(int, char**) { return 0; }"
      BLITSIM_SYSTEMC_LINKS_AS_${standard})
    cmake_pop_check_state()
    if(BLITSIM_SYSTEMC_LINKS_AS_${standard})
      set(BLITSIM_SC_CPLUSPLUS ${standard} CACHE STRING "The C++ standard that SystemC was built with")
      break()
    endif()
  endforeach()
endif()
if(NOT BLITSIM_SC_CPLUSPLUS)
  message(FATAL_ERROR "SystemC ${SystemC_VERSION} does not link as C++11, 14, 17 or 20. "
                      "Pass -DBLITSIM_SC_CPLUSPLUS=<the value of __cplusplus that it was built with>.")
endif()
set_property(TARGET PkgConfig::SystemC APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS
             SC_CPLUSPLUS=${BLITSIM_SC_CPLUSPLUS})
