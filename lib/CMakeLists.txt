# The library computes at run-time precision, which before 1.77 is one global that threads corrupt.
if(MULTIZERO_HEADERS_ONLY)
  find_package(Boost 1.74 CONFIG REQUIRED)
else()
  find_package(Boost 1.77 CONFIG)
  if(NOT Boost_FOUND)
    message(FATAL_ERROR "Building the library needs Boost 1.77 or later. Where apt offers one, "
      "scripts/run gets it without removing any package; otherwise set Boost_DIR. "
      "With MULTIZERO_HEADERS_ONLY, 1.74 is enough.")
  endif()
endif()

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
# Asked for 3.4, Eigen 5 would decline; asked for a range up to 5, Eigen 3.4 would.
find_package(Eigen3 CONFIG REQUIRED)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, but ${Eigen3_DIR} has ${Eigen3_VERSION}.")
endif()
find_package(fmt CONFIG REQUIRED)
find_package(Iconv REQUIRED)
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

# Together, the files of these two folders would take too much memory.
file(GLOB sources CONFIGURE_DEPENDS src/analysis/*.cpp src/paper/*.cpp)
add_library(multizero STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_data.cpp)
add_library(multizero::multizero ALIAS multizero)
set_target_properties(multizero PROPERTIES POSITION_INDEPENDENT_CODE ON)
foreach(folder IN ITEMS io ball functions formula proof search solve roots symbolic report batch)
  multizero_add_unit(multizero ${folder} ${CMAKE_CURRENT_SOURCE_DIR}/src ${folder}/*.cpp)
endforeach()
if(NOT APPLE)
  target_compile_options(multizero PRIVATE -fno-semantic-interposition -fno-plt)
endif()
target_compile_definitions(multizero PRIVATE MULTIZERO_VERSION="${PROJECT_VERSION}")
# No Boost type crosses the library's interface. Under a namespace of its own, its Boost cannot be
# mixed up at link time with another version in the user's program.
target_compile_definitions(multizero PRIVATE boost=multizero_boost)
# Where Boost builds a header's path by macro, the new name gets into the path too.
get_target_property(boost_include Boost::headers INTERFACE_INCLUDE_DIRECTORIES)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/renamed)
file(CREATE_LINK ${boost_include}/boost ${CMAKE_CURRENT_BINARY_DIR}/renamed/multizero_boost SYMBOLIC)
target_include_directories(multizero SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/renamed)
# Named without its folder, so that ccache can share it between checkouts.
target_precompile_headers(multizero PRIVATE [["precompiled.hpp"]])
target_link_libraries(multizero
  PUBLIC multizero::headers MultizeroArb::MultizeroArb Eigen3::Eigen Threads::Threads
  PRIVATE fmt::fmt Iconv::Iconv PNG::PNG ZLIB::ZLIB $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
