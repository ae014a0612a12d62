# For add_subdirectory and FetchContent. vitrine::vitrine is the library in core/.
cmake_minimum_required(VERSION 3.13)
project(vitrine LANGUAGES C)
add_subdirectory(core)

# Where there is Meson, this copy also provides vitrine::command, vitrine::sim and vitrine::test.
# They are for the PC, even in a cross build, and are built only if they are used.
find_program(VITRINE_MESON meson)
if(NOT VITRINE_MESON OR NOT CMAKE_HOST_SYSTEM_NAME STREQUAL "Linux" OR TARGET vitrine::command
   OR NOT EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/sim")
  return()
endif()
set(VITRINE_MESON_OPTIONS "" CACHE STRING "More options for the command's build, as a list")

set(built "${CMAKE_CURRENT_BINARY_DIR}/desktop")
set(command "${built}/sim/vitrine")
set(sim "${built}/hal/sim/libvitrine-sim.a")
set(test "${built}/sim/library/libvitrine-test.a")
include(ExternalProject)
ExternalProject_Add(vitrine_desktop
  SOURCE_DIR "${CMAKE_CURRENT_SOURCE_DIR}"
  BINARY_DIR "${built}"
  CONFIGURE_COMMAND "${CMAKE_COMMAND}" -E env --unset=CC --unset=CFLAGS --unset=LDFLAGS
    "${VITRINE_MESON}" setup -Dwerror=false ${VITRINE_MESON_OPTIONS} <BINARY_DIR> <SOURCE_DIR>
  BUILD_COMMAND "${VITRINE_MESON}" compile -C <BINARY_DIR>
  BUILD_ALWAYS TRUE
  BUILD_BYPRODUCTS "${command}" "${sim}" "${test}"
  INSTALL_COMMAND ""
  EXCLUDE_FROM_ALL TRUE)

add_executable(vitrine::command IMPORTED GLOBAL)
add_library(vitrine::sim STATIC IMPORTED GLOBAL)
add_library(vitrine::test STATIC IMPORTED GLOBAL)
foreach(name IN ITEMS command sim test)
  set_target_properties(vitrine::${name} PROPERTIES IMPORTED_LOCATION "${${name}}")
  add_dependencies(vitrine::${name} vitrine_desktop)
endforeach()
target_include_directories(vitrine::sim INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/hal/sim/include")
target_include_directories(vitrine::test INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/sim/library/include")
target_link_libraries(vitrine::sim INTERFACE vitrine::vitrine)
target_link_libraries(vitrine::test INTERFACE vitrine::sim png)
include(install/cmake/vitrine-golden.cmake)
