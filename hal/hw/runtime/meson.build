has_avr_libc = host_machine.cpu_family() == 'avr'
runtime_sources = has_avr_libc ? [] : files('mem.c', 'sections.c')

# For a CPU whose compiler has no libgcc that suits it.
arithmetic_libraries = []
if not meson.get_external_property('libgcc_suits', true)
  arithmetic_libraries += static_library(
    'arithmetic',
    'arithmetic/floats.c',
    'arithmetic/integers.c',
    include_directories: root_include,
    override_options: 'b_lto=false',
  )
endif

if not meson.is_subproject()
  subdir_done()
endif

# A user's app also gets static constructors and a C library.
runtime_sources += files('app.c')
runtime_main_args = ['-Dvit_app=runtime_app']

if has_avr_libc
  runtime_dep = declare_dependency(
    link_whole: static_library('console', 'avr-libc/console.c', include_directories: [root_include, core_include]),
    # These streams, and the printf and scanf that take floats, must win over avr-libc's plain ones.
    # The linker drops them again if they are unused.
    link_args: ['-Wl,--whole-archive,-lprintf_flt,-lscanf_flt,--no-whole-archive', '-lm'],
  )
  subdir_done()
endif

# This always runs, so that a package that is installed later is noticed. It is quick when current.
c_library = custom_target(
  'newlib',
  output: ['libnewlib.a', 'newlib-stamp.h'],
  command: [
    find_program('bash'),
    files('libc/build.sh'),
    '@OUTDIR@',
    find_program('ar'),
    meson.get_compiler('c').cmd_array(),
    get_option('c_args'),
    cpu_compile_args,
  ],
  build_always_stale: true,
  console: true,
)
runtime_dep = declare_dependency(
  sources: c_library[1],
  compile_args: cpu_compile_args + [
    '-isystem' + meson.current_build_dir() / 'newlib/include',
    # M_PI, strdup and the like, which -std=c11 would hide though `vitrine run` has them.
    '-D_DEFAULT_SOURCE',
  ],
  link_with: [c_library[0], arithmetic_libraries],
  link_args: cpu_compile_args + ['-L' + meson.current_build_dir(), '-Wl,--print-memory-usage'],
)
