# Defines vitrine::vitrine. This folder needs nothing outside it.
cmake_minimum_required(VERSION 3.13)
project(vitrine_core LANGUAGES C)

file(GLOB_RECURSE vitrine_sources CONFIGURE_DEPENDS src/*.c)
add_library(vitrine STATIC ${vitrine_sources})
add_library(vitrine::vitrine ALIAS vitrine)
target_include_directories(vitrine PUBLIC include)
target_compile_features(vitrine PRIVATE c_std_11)
# With the linker's --gc-sections, what an app does not call costs no flash.
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(vitrine PRIVATE -ffunction-sections -fdata-sections)
endif()
