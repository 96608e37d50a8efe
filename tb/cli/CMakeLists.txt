# These tests use the program from outside, as a user does.
foreach(suite Dram Layout MemoryTrace Recordings Run Usage)
  add_test(NAME cli.${suite} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cli_test.py ${suite})
  set_tests_properties(cli.${suite} PROPERTIES TIMEOUT 600 ENVIRONMENT BLITSIM=$<TARGET_FILE:blitsim>)
endforeach()
foreach(subject explain memory tile_state)
  add_test(NAME cli.${subject} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/${subject}_test.py)
  set_tests_properties(cli.${subject} PROPERTIES TIMEOUT 600 ENVIRONMENT BLITSIM=$<TARGET_FILE:blitsim>)
endforeach()
foreach(suite Core Refusals)
  add_test(NAME cli.Cosim${suite} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cosim_test.py ${suite})
  set_tests_properties(cli.Cosim${suite} PROPERTIES TIMEOUT 600 SKIP_RETURN_CODE 77
                       ENVIRONMENT "BLITSIM=$<TARGET_FILE:blitsim>;BLITSIM_CORE=${BLITSIM_DEFAULT_CORE}")
endforeach()
