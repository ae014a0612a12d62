core_sources += files('dcs.c')
driver_panels += [
  'st7735-128x160',
  'st7735-128x128',
  'st7789-240x240',
  'st7789-135x240',
  'st7789-240x320',
  'ili9341-240x320',
]
foreach chip : ['st7735', 'st7789', 'ili9341']
  driver_chips += {chip: {'buses': ['spi4', 'spi9'], 'bits': 16, 'direct': true}}
endforeach
