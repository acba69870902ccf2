if(MULTIZERO_BUILD_PROGRAM OR MULTIZERO_BUILD_TESTS)
  find_package(CLI11 2 CONFIG REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS multizero/*.cpp)
  add_executable(multizero_program ${sources})
  set_target_properties(multizero_program PROPERTIES OUTPUT_NAME multizero)
  target_link_libraries(multizero_program PRIVATE multizero::multizero CLI11::CLI11)
  # Its files are short and share their headers, so one pass over all of them is far quicker.
  set_target_properties(multizero_program PROPERTIES
    UNITY_BUILD ${MULTIZERO_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 0)
endif()

if(MULTIZERO_BUILD_TESTS)
  foreach(example IN ITEMS first_root hand_written own_stepper all_roots system)
    add_executable(example_${example} examples/${example}.cpp)
    target_link_libraries(example_${example} PRIVATE multizero::multizero)
    target_compile_options(example_${example} PRIVATE -O0)
  endforeach()
endif()

if(MULTIZERO_BUILD_BENCHMARK)
  find_package(fmt CONFIG REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS benchmark/*.cpp)
  add_executable(multizero-benchmark ${sources})
  # The floor is measured with the library's own ball evaluator.
  target_include_directories(multizero-benchmark PRIVATE ${PROJECT_SOURCE_DIR}/lib/src)
  target_link_libraries(multizero-benchmark PRIVATE multizero::multizero fmt::fmt)
endif()
