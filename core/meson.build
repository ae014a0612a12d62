core_include = include_directories('include')
core_sources = []
# The names of the panels that have a driver: "a-b" is the symbol vit_panel_a_b.
driver_panels = []

foreach part : [
  'app',
  'draw',
  'fonts',
  'input',
  'drivers/bcm2835',
  'drivers/common',
  'drivers/dcs',
  'drivers/ds14285',
  'drivers/nokia6610',
  'drivers/pcd8544',
  'drivers/s3c44b0x',
  'drivers/ssd1306',
  'drivers/t6963c',
]
  subdir('src' / part)
endforeach

core_library = static_library(
  'vitrine',
  core_sources,
  include_directories: core_include,
  install: for_desktop,
)
core_dep = declare_dependency(link_with: core_library, include_directories: core_include)
meson.override_dependency('vitrine', core_dep)
