# vitrine-test: goldens and recordings for users' own programs, made of the command's own code.
test_include = include_directories('include')
test_parts = static_library(
  'test-parts',
  'golden.c',
  'recording.c',
  '../base/failure.c',
  '../base/output_file.c',
  '../image/difference.c',
  '../image/golden.c',
  '../image/png_file.c',
  '../trace/recorder.c',
  c_args: tool_args,
  include_directories: [root_include, core_include, sim_include, test_include],
  dependencies: dependency('libpng'),
  build_by_default: is_main,
)

# They are joined into one object, so that every name but the public ones can be made local.
test_joined = custom_target(
  input: test_parts,
  output: 'joined.o',
  command: [meson.get_compiler('c').cmd_array(), '-r', '-nostdlib', '-Wl,--whole-archive', '@INPUT@', '-o', '@OUTPUT@'],
)
test_sealed = custom_target(
  input: test_joined,
  output: 'vitrine-test.o',
  command: [find_program('objcopy'), '--wildcard', '--keep-global-symbol=vit_*', '@INPUT@', '@OUTPUT@'],
)
test_library = static_library('vitrine-test', test_sealed, build_by_default: is_main, install: is_main)
test_library_dep = declare_dependency(
  link_with: test_library,
  include_directories: test_include,
  dependencies: [sim_dep, dependency('libpng')],
)
