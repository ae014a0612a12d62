# For add_subdirectory and FetchContent: only the library in core/. The rest is built with Meson.
cmake_minimum_required(VERSION 3.13)
project(vitrine LANGUAGES C)
add_subdirectory(core)
