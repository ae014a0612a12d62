core_include = include_directories('include')

# The C files of each folder of src/.
core_files = {
  'app': 'board show start status values',
  'draw': '''
    bitmap blend canvas checks circle color columns controls direct disc dither ellipsis fill flush
    format gradient hashes image image_copy image_decode line open paint pixel polygon print
    print_wide render round run second_strip sector shadow smooth_arc smooth_box smooth_line
    smooth_text smooth_triangle text text_layout triangle trig turn utf8 view
  ''',
  'fonts': '''
    font_5x7 font_8x16 font_digits_32 font_digits_48 font_digits_64 font_sans_12 font_sans_16
    font_sans_24 font_sans_9
  ''',
  'input': 'calibrate events keys names scan touch xpt2046',
  'widgets': 'chart label menu menu_input meters theme',
  'drivers/bcm2835': 'allocate display mailbox property',
  'drivers/common': 'colour_lcd i2c link module',
  'drivers/dcs': 'dcs',
  'drivers/ds14285': 'calendar ds14285',
  'drivers/epaper': 'epaper',
  'drivers/hd44780': 'hd44780',
  'drivers/nokia6610': 'pcf8833 s1d15g00',
  'drivers/paged': 'paged',
  'drivers/pcd8544': 'pcd8544',
  'drivers/s3c44b0x': 'driver geometry panels zdma',
  'drivers/solomon': 'solomon',
  'drivers/ssd1306': 'extras ssd1306',
  'drivers/t6963c': 'driver graphics port text',
}
core_sources = []
draw_sources = []
foreach folder, names : core_files
  foreach name : names.split()
    source = files('src' / folder / name + '.c')
    core_sources += source
    draw_sources += folder == 'draw' ? source : []
  endforeach
endforeach
subdir('src/drivers')

core_library = static_library(
  'vitrine',
  core_sources,
  include_directories: core_include,
  install: is_main and for_desktop,
  build_by_default: get_option('target') == '',
)
core_dep = declare_dependency(link_with: core_library, include_directories: core_include)
meson.override_dependency('vitrine', core_dep)
