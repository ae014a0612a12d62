tool_deps += meson.get_compiler('c').find_library('dl', required: false)
tool_sources += files(
  'builder.c',
  'call_stack.c',
  'guard.c',
  'inputs.c',
  'run.c',
  'sources.c',
  'tool.c',
  'watch.c',
  'wiring.c',
  'workshop.c',
)
