find_package(Eigen3 CONFIG REQUIRED)
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# Boost.Test is compiled from its headers, so it fits whichever Boost and C++ library are in use.
add_library(multizero_test_main OBJECT support/main.cpp)
target_link_libraries(multizero_test_main PUBLIC multizero::headers)
target_compile_options(multizero_test_main PRIVATE -O0)

set(suites core methods functions formula io proof solve roots symbolic systems analysis batch paper)
list(TRANSFORM suites APPEND "/*.cpp" OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
set(h_equation ${CMAKE_CURRENT_SOURCE_DIR}/systems/h_equation_test.cpp)
list(REMOVE_ITEM sources ${h_equation})
add_executable(multizero-tests support/known_roots.cpp support/known_systems.cpp support/random_formulas.cpp ${sources})
target_include_directories(multizero-tests PRIVATE . ${PROJECT_SOURCE_DIR}/lib/src)
target_link_libraries(multizero-tests PRIVATE multizero::multizero multizero_test_main)
target_precompile_headers(multizero-tests PRIVATE [["support/support.hpp"]])
# Unoptimised, the many instantiations compile in a third of the time, and Eigen checks its sizes.
target_compile_options(multizero-tests PRIVATE -O0)
# Its thirty factorisations of order 1000 need the optimiser, and so a program of their own.
add_executable(multizero-h-equation ${h_equation})
target_link_libraries(multizero-h-equation PRIVATE Eigen3::Eigen multizero_test_main)
add_test(NAME library.h_equation COMMAND multizero-h-equation)

foreach(suite IN LISTS suites)
  add_test(NAME library.${suite} COMMAND multizero-tests --run_test=${suite}_suite)
endforeach()

file(GLOB scripts CONFIGURE_DEPENDS program/test_*.py)
if(MULTIZERO_BUILD_PYTHON)
  file(GLOB package_scripts CONFIGURE_DEPENDS python/test_*.py)
endif()
foreach(script IN LISTS scripts package_scripts)
  cmake_path(GET script STEM stem)
  string(REGEX REPLACE ".*/([a-z]+)/test_(.*)\\.py" "\\1.\\2" name ${script})
  cmake_path(GET script PARENT_PATH folder)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${stem}
    WORKING_DIRECTORY ${folder})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/program;MULTIZERO_BUILD=${PROJECT_BINARY_DIR};MULTIZERO_SANITIZER=${MULTIZERO_SANITIZER};CXX=${CMAKE_CXX_COMPILER};CXXFLAGS=${CMAKE_CXX_FLAGS}")
endforeach()
