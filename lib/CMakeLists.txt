# Before 1.77, Boost's run-time precision is one global that threads corrupt.
find_package(Boost 1.77 CONFIG REQUIRED)

add_library(multizero_headers INTERFACE)
add_library(multizero::headers ALIAS multizero_headers)
set_target_properties(multizero_headers PROPERTIES EXPORT_NAME headers)
target_include_directories(multizero_headers INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(multizero_headers INTERFACE cxx_std_20)
target_link_libraries(multizero_headers INTERFACE Boost::headers)

if(MULTIZERO_HEADERS_ONLY)
  return()
endif()

find_package(MultizeroArb REQUIRED)
find_package(Eigen3 3.4 CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(nlohmann_json 3 CONFIG REQUIRED)
find_package(PNG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE data_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/data
  ${PROJECT_SOURCE_DIR}/data/*.csv ${PROJECT_SOURCE_DIR}/data/*.method)
set(embedded_files "")
foreach(path IN LISTS data_files)
  file(READ ${PROJECT_SOURCE_DIR}/data/${path} content)
  string(APPEND embedded_files "      {\"${path}\", R\"data(${content})data\"},\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/${path})
endforeach()
configure_file(src/io/embedded_data.cpp.in embedded_data.cpp @ONLY)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
add_library(multizero STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_data.cpp)
add_library(multizero::multizero ALIAS multizero)
set_target_properties(multizero PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_options(multizero PRIVATE -fno-semantic-interposition -fno-plt)
target_include_directories(multizero PRIVATE src)
target_compile_definitions(multizero PRIVATE MULTIZERO_VERSION="${PROJECT_VERSION}")
target_precompile_headers(multizero PRIVATE src/precompiled.hpp)
target_link_libraries(multizero
  PUBLIC multizero::headers MultizeroArb::MultizeroArb Eigen3::Eigen Threads::Threads
  PRIVATE fmt::fmt PNG::PNG ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
