tool_deps += meson.get_compiler('c').find_library('dl', required: false)
tool_sources += files(
  'app.c',
  'build_dir.c',
  'builder.c',
  'call_stack.c',
  'compiler.c',
  'coverage.c',
  'fence.c',
  'guard.c',
  'inputs.c',
  'parts.c',
  'program.c',
  'run.c',
  'tool.c',
  'watchdog.c',
  'wiring.c',
)
