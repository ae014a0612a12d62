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

# As a subproject this is only the library and, if a target is given, that board's start-up code.
for_desktop = not meson.is_subproject() and get_option('target') == ''

if get_option('target') != ''
  subdir('hal/hw')
endif
subdir('core')
if not meson.is_subproject()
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
subdir('install')
if get_option('tests')
  subdir('tests')
endif
