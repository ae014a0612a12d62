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

subdir('core')
if meson.is_subproject()
  subdir_done()
endif

subdir('firmware')
if get_option('target') != ''
  subdir('hal/hw')
  subdir('targets')
  subdir_done()
endif

subdir('hal/sim')
subdir('targets')
subdir('sim')
if get_option('tests')
  subdir('tests')
endif
