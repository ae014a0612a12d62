core_include = include_directories('include')
core_sources = []
# The names of the panels that have a driver: "a-b" is the symbol vit_panel_a_b.
driver_panels = []
# Likewise those that show only text.
text_panels = []
# What a firmware build must know of each chip, by the first word of its panels' names, or by
# the first and the last:
#   buses         the usual one first
#   bits          of a pixel in the buffer; 0 if the display has its own. A name that ends in
#                 '-8bit' has 8
#   pages         true if a byte holds a column of 8 pixels
#   direct        true if it can be drawn on with no buffer
#   i2c_address   if it has that bus
driver_chips = {}

foreach part : [
  'app',
  'draw',
  'fonts',
  'input',
  'widgets',
  'drivers/bcm2835',
  'drivers/common',
  'drivers/dcs',
  'drivers/ds14285',
  'drivers/epaper',
  'drivers/hd44780',
  'drivers/nokia6610',
  'drivers/paged',
  'drivers/pcd8544',
  'drivers/s3c44b0x',
  'drivers/solomon',
  'drivers/ssd1306',
  'drivers/t6963c',
]
  subdir('src' / part)
endforeach

core_library = static_library(
  'vitrine',
  core_sources,
  include_directories: core_include,
  install: is_main and for_desktop,
  build_by_default: get_option('target') == '',
)
core_dep = declare_dependency(link_with: core_library, include_directories: core_include)
meson.override_dependency('vitrine', core_dep)
