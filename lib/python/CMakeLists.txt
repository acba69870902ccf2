find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

Python3_add_library(multizero_python MODULE WITH_SOABI)
multizero_add_unit(multizero_python binding ${CMAKE_CURRENT_SOURCE_DIR}/binding *.cpp)
target_link_libraries(multizero_python PRIVATE multizero::multizero pybind11::headers)
# The package that tests import is the module, beside links to the Python files.
set(package ${PROJECT_BINARY_DIR}/python/multizero)
set_target_properties(multizero_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
  CXX_VISIBILITY_PRESET hidden)
# It does no numerics, so the optimiser would only cost time.
target_compile_options(multizero_python PRIVATE -O1)
if(NOT APPLE)
  target_link_options(multizero_python PRIVATE LINKER:--exclude-libs,ALL)
  # Static objects must outlive daemon threads: see binding/interpreter_lock.cpp.
  target_link_options(multizero_python PRIVATE LINKER:--wrap=__cxa_atexit)
endif()

file(MAKE_DIRECTORY ${package})
file(GLOB files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/multizero multizero/*.py)
foreach(name IN LISTS files)
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/multizero/${name} ${package}/${name} SYMBOLIC)
endforeach()
