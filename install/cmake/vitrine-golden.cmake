# vitrine_add_golden_test(NAME GOLDEN file (SOURCES file... | IMAGE file)
#                         [TARGET board] [PANEL panel] [INPUT script] [OPTIONS flag...])
# Adds a test that runs the sources, or boots the image, and compares the last picture with the
# golden. Relative paths start at the current source folder.
function(vitrine_add_golden_test name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "GOLDEN;IMAGE;TARGET;PANEL;INPUT" "SOURCES;OPTIONS")
  if(DEFINED given_UNPARSED_ARGUMENTS OR NOT DEFINED given_GOLDEN
     OR (DEFINED given_SOURCES AND DEFINED given_IMAGE)
     OR NOT (DEFINED given_SOURCES OR DEFINED given_IMAGE))
    message(FATAL_ERROR "vitrine_add_golden_test(${name}) takes GOLDEN, either SOURCES or IMAGE, "
      "and optionally TARGET, PANEL, INPUT and OPTIONS")
  endif()
  if(DEFINED given_IMAGE)
    set(arguments boot "${given_IMAGE}")
  else()
    set(arguments run ${given_SOURCES})
  endif()
  foreach(flag IN ITEMS golden target panel input)
    string(TOUPPER "${flag}" keyword)
    if(DEFINED given_${keyword})
      list(APPEND arguments "--${flag}" "${given_${keyword}}")
    endif()
  endforeach()
  add_test(NAME "${name}"
    COMMAND "$<TARGET_FILE:vitrine::command>" ${arguments} --headless --strict ${given_OPTIONS}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  # Under FetchContent the command is built only for a project that has such a test.
  if(TARGET vitrine_desktop)
    set_target_properties(vitrine_desktop PROPERTIES EXCLUDE_FROM_ALL FALSE)
  endif()
endfunction()
