check_dep = dependency('check')
support_library = static_library(
  'support',
  files('support/apps.c', 'support/command.c', 'support/desktop.c', 'support/panel.c', 'support/suite.c'),
  dependencies: [tool_dep, check_dep],
)

# Each folder adds NAME: sources. A suite is one program.
suites = {}
# NAME: a library that only that suite needs.
suite_deps = {}
# Whatever else must be built before the suites run.
suite_needs = [vitrine]

foreach area : [
  'apps',
  'atmega',
  'arduino',
  'arduino-library',
  'avr',
  'bcm2835',
  'boot',
  'breadboard',
  'capture',
  'chips',
  'command',
  'convert',
  'cortex_m',
  'dcs',
  'detect',
  'draw',
  'eid005',
  'epaper',
  'faults',
  'fuzz',
  'hd44780',
  'input',
  'micromite',
  'nokia6610',
  'pcd8544',
  'project',
  'raspberry-pi',
  'rp2040',
  'runtime',
  's3c44b0x',
  's3cev40',
  'sam7-ex256',
  'sim',
  'ssd1306',
  'stm32',
  'strips',
  't6963c',
  'widgets',
  'window',
]
  subdir(area)
endforeach

suite_environment = {
  'VITRINE': vitrine.full_path(),
  'VITRINE_SOURCE': meson.project_source_root(),
  'XDG_CACHE_HOME': meson.current_build_dir() / 'cache',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(
    meson.current_source_dir() / 'support/leaks.supp',
  ),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
  'ASAN_OPTIONS': 'exitcode=99:malloc_context_size=4:quarantine_size_mb=16',
}
foreach name, sources : suites
  program = executable(
    'test-' + name,
    sources,
    link_with: support_library,
    dependencies: [tool_dep, test_library_dep, check_dep, suite_deps.get(name, [])],
  )
  test(name, program, env: suite_environment, depends: suite_needs, timeout: 600)
endforeach
