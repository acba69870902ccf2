# Compiles the sources that match `pattern` under `base` as one unit of `target`. That is faster, and
# lets short functions be inlined across them. CMake's own unity files name their sources by absolute
# paths, so ccache could not share them between checkouts.
function(multizero_add_unit target name base pattern)
  file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${base} ${base}/${pattern})
  list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
  list(JOIN sources "" content)
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/units/${name}.cpp)
  file(CONFIGURE OUTPUT ${unit} CONTENT "${content}")
  target_sources(${target} PRIVATE ${unit})
  target_include_directories(${target} PRIVATE ${base})
endfunction()
