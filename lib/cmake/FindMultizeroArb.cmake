# Finds Arb and Calcium with the libraries under them, and MPC. They have no usable pkg-config files,
# and became part of FLINT in version 3. Defines the target MultizeroArb::MultizeroArb.
find_path(MultizeroArb_INCLUDE_DIR NAMES flint/acb.h acb.h)
find_path(MultizeroArb_MPC_INCLUDE_DIR mpc.h)
set(multizero_arb_variables)
if(NOT EXISTS "${MultizeroArb_INCLUDE_DIR}/flint/acb.h")
  find_library(MultizeroArb_arb_LIBRARY NAMES flint-arb arb)
  find_library(MultizeroArb_calcium_LIBRARY calcium)
  list(APPEND multizero_arb_variables MultizeroArb_calcium_LIBRARY MultizeroArb_arb_LIBRARY)
endif()
foreach(multizero_library IN ITEMS flint mpc mpfr gmp)
  find_library(MultizeroArb_${multizero_library}_LIBRARY ${multizero_library})
  list(APPEND multizero_arb_variables MultizeroArb_${multizero_library}_LIBRARY)
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(MultizeroArb
  REQUIRED_VARS ${multizero_arb_variables} MultizeroArb_INCLUDE_DIR MultizeroArb_MPC_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "Install MPC, and FLINT 3 or else Arb and Calcium with FLINT 2.")

if(MultizeroArb_FOUND AND NOT TARGET MultizeroArb::MultizeroArb)
  add_library(MultizeroArb::MultizeroArb INTERFACE IMPORTED)
  target_include_directories(MultizeroArb::MultizeroArb
    INTERFACE ${MultizeroArb_INCLUDE_DIR} ${MultizeroArb_MPC_INCLUDE_DIR})
  foreach(multizero_library IN LISTS multizero_arb_variables)
    target_link_libraries(MultizeroArb::MultizeroArb INTERFACE ${${multizero_library}})
  endforeach()
endif()
