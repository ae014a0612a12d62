project(
  'vitrine',
  'c',
  version: '0.1.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'werror=true', 'buildtype=debugoptimized'],
)

fs = import('fs')
add_project_arguments('-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wvla', language: 'c')
root_include = include_directories('.')

# As a subproject this is the library and, if a target is given, that board's start-up code. A whole
# copy in a native build also has the command and the test library, which are built if they are used.
is_main = not meson.is_subproject()
for_desktop = get_option('target') == ''
if for_desktop and not is_main
  wanted = get_option('desktop').require(
    fs.is_dir('sim') and not meson.is_cross_build() and host_machine.system() == 'linux',
    error_message: 'it needs the whole of Vitrine, and a native build on Linux',
  )
  for_desktop = dependency('libpng', required: wanted).found() and dependency('jansson', required: wanted).found()
endif

if get_option('target') != ''
  subdir('hal/hw')
endif
subdir('core')
if is_main or for_desktop
  subdir('firmware')
endif
if get_option('target') != ''
  subdir('hal/hw/runtime')
  subdir('targets')
endif
if not for_desktop
  subdir_done()
endif

subdir('hal/sim')
subdir('targets')
subdir('sim')
subdir('hal/arduino')
if not is_main
  meson.override_find_program('vitrine', vitrine)
  meson.override_dependency('vitrine-sim', declare_dependency(dependencies: [sim_dep, core_dep]))
  meson.override_dependency('vitrine-test', declare_dependency(dependencies: [test_library_dep, core_dep]))
  subdir_done()
endif
subdir('install')
if get_option('tests')
  subdir('tests')
endif
