cmake_minimum_required(VERSION 3.21)
project(multizero
  VERSION 0.1.0
  DESCRIPTION "Roots of unknown multiplicity at any precision"
  LANGUAGES CXX)

option(MULTIZERO_HEADERS_ONLY "Only the templated solvers, which need nothing but Boost" OFF)
option(MULTIZERO_BUILD_PROGRAM "Build the multizero program" ${PROJECT_IS_TOP_LEVEL})
option(MULTIZERO_BUILD_PYTHON "Build the Python module" OFF)
option(MULTIZERO_BUILD_TESTS "Build the tests and examples" OFF)
option(MULTIZERO_BUILD_BENCHMARK "Build the benchmark" OFF)
option(MULTIZERO_BUILD_FUZZERS "Build the libFuzzer targets (clang)" OFF)
option(MULTIZERO_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(MULTIZERO_WERROR "Treat warnings as errors" OFF)
set(MULTIZERO_SANITIZER "" CACHE STRING "A value for -fsanitize=, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(NOT CMAKE_BUILD_TYPE AND NOT multi_config)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  # -O3 takes longer to compile and runs no faster here.
  string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
# There are no modules, and looking for them takes time and defeats ccache.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

# These apply to this project's own targets, not to those that link them.
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${MULTIZERO_WERROR}>:-Werror>)
# Fused multiply-adds would make results in double depend on the processor.
add_compile_options(-ffp-contract=off)
# ccache needs these to see through a precompiled header.
if(CMAKE_CXX_COMPILER_LAUNCHER MATCHES ccache)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fpch-preprocess>
    "$<$<CXX_COMPILER_ID:Clang,AppleClang>:SHELL:-Xclang -fno-pch-timestamp>")
endif()

if(MULTIZERO_SANITIZER)
  add_compile_options(-fsanitize=${MULTIZERO_SANITIZER} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${MULTIZERO_SANITIZER})
  add_compile_definitions(MULTIZERO_NO_CLONES _GLIBCXX_ASSERTIONS)
endif()

include(GNUInstallDirs)
list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/lib/cmake)

include(Units)
add_subdirectory(lib)
if(NOT MULTIZERO_HEADERS_ONLY)
  add_subdirectory(apps)
  if(MULTIZERO_BUILD_PYTHON)
    add_subdirectory(lib/python)
  endif()
  if(MULTIZERO_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
  if(MULTIZERO_BUILD_FUZZERS)
    add_subdirectory(tests/fuzz)
  endif()
endif()
if(MULTIZERO_INSTALL)
  include(Install)
endif()
