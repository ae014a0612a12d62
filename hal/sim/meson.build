sim_include = include_directories('include')
sim_sources = files(
  'async.c',
  'board.c',
  'bus.c',
  'devices/ds14285.c',
  'devices/ds14285_calendar.c',
  'devices/key_matrix.c',
  'diagnostics.c',
  'faults.c',
  'final_checks.c',
  'hal.c',
  'listing.c',
  'memory.c',
  'monitor.c',
  'names.c',
  'panel.c',
  'pins.c',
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

# Each folder of chips/ adds its sources, which define vit_family_NAME.
family_list = ''
foreach family : ['nokia6610', 'ssd1306', 't6963c', 's3c44b0x', 'bcm2835', 'dcs', 'pcd8544']
  subdir('chips' / family)
  family_list += ' X(@0@)'.format(family)
endforeach
configure_file(output: 'families.h', configuration: {'VIT_FAMILIES(X)': family_list})

# What the nokia6610 and dcs families share.
subdir('chips/colour_lcd')

sim_library = static_library(
  'vitrine-sim',
  sim_sources,
  c_args: '-D_DEFAULT_SOURCE',
  include_directories: [root_include, core_include, sim_include],
  install: true,
)
sim_dep = declare_dependency(link_with: sim_library, include_directories: [core_include, sim_include])
