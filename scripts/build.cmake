# Configures BUILD with OPTIONS if it lacks any of them, and builds TARGET. It is a CMake script for
# the sake of this lock, which lets parallel jobs share one build on any system.
cmake_minimum_required(VERSION 3.21)
file(LOCK ${BUILD}/lock)

# A cache is left by a failed configuration too; this file only by one that succeeded.
set(configured ${BUILD}/configured)
set(generator "")
if(NOT EXISTS ${BUILD}/CMakeCache.txt)
  message("Building in ${BUILD}; the first time takes about two minutes.")
  set(generator -G Ninja)
  file(REMOVE ${configured})
else()
  foreach(option IN LISTS OPTIONS)
    string(REGEX MATCH "^-D([^=]*)=(.*)" option "${option}")
    load_cache(${BUILD} READ_WITH_PREFIX cached_ ${CMAKE_MATCH_1})
    if(NOT "${cached_${CMAKE_MATCH_1}}" STREQUAL CMAKE_MATCH_2)
      file(REMOVE ${configured})
    endif()
  endforeach()
endif()

if(NOT EXISTS ${configured})
  execute_process(COMMAND ${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/.. -B ${BUILD} ${generator}
    --log-level=WARNING ${OPTIONS} COMMAND_ERROR_IS_FATAL ANY)
  file(TOUCH ${configured})
endif()
execute_process(COMMAND ${CMAKE_COMMAND} --build ${BUILD} --parallel ${JOBS} --target ${TARGET}
  COMMAND_ERROR_IS_FATAL ANY)
