sim_include = include_directories('include')
sim_sources = files(
  'async.c',
  'board.c',
  'bus.c',
  'chips/decoder.c',
  'chips/glyphs.c',
  'chips/mix_ups.c',
  'chips/score.c',
  'devices/ds14285.c',
  'devices/ds14285_calendar.c',
  'devices/key_matrix.c',
  'devices/xpt2046.c',
  'diagnostics.c',
  'faults.c',
  'final_checks.c',
  'frames.c',
  'hal.c',
  'listing.c',
  'memory.c',
  'monitor.c',
  'names.c',
  'panel.c',
  'pins.c',
  'ranking.c',
  'rules.c',
  'sim.c',
  'statistics.c',
  'timeline.c',
  'wires/deliver.c',
  'wires/i2c.c',
  'wires/parallel.c',
  'wires/spi.c',
  'wires/wires.c',
  'wires/wiring.c',
)

# Each folder of chips/ and its files, one of which defines vit_family_NAME.
families = {
  'colour_lcd': [
    'panels',
    'tft',
    'pcf8833',
    's1d15g00',
    'solomon',
    'dcs',
    'ssd1331_drawing',
    'model',
    'checks',
    'write_checks',
    'screen',
    'rules',
  ],
  'ssd1306': ['model', 'checks', 'screen', 'rules'],
  't6963c': ['model', 'checks', 'screen', 'rom', 'rules'],
  's3c44b0x': ['model', 'checks', 'screen', 'rules'],
  'bcm2835': ['model', 'property', 'checks', 'framebuffer', 'rules'],
  'hd44780': ['model', 'checks', 'screen', 'rom'],
  'epaper': ['model', 'checks', 'screen'],
  'pcd8544': ['model'],
  'st7565': ['model', 'screen', 'rules'],
}
family_list = ''
foreach family, names : families
  foreach name : names
    sim_sources += files('chips' / family / name + '.c')
  endforeach
  family_list += ' X(@0@)'.format(family)
endforeach
configure_file(output: 'families.h', configuration: {'VIT_FAMILIES(X)': family_list})

sim_library = static_library(
  'vitrine-sim',
  sim_sources,
  c_args: '-D_DEFAULT_SOURCE',
  include_directories: [root_include, core_include, sim_include],
  build_by_default: is_main,
  install: is_main,
)
sim_dep = declare_dependency(link_with: sim_library, include_directories: [core_include, sim_include])
