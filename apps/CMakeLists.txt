if(MULTIZERO_BUILD_PROGRAM OR MULTIZERO_BUILD_TESTS)
  find_package(CLI11 2 CONFIG REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS multizero/*.cpp)
  add_executable(multizero_program ${sources})
  set_target_properties(multizero_program PROPERTIES OUTPUT_NAME multizero)
  target_link_libraries(multizero_program PRIVATE multizero::multizero CLI11::CLI11)
  # Parsing flags is not worth the compiler's time.
  set_source_files_properties(multizero/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
