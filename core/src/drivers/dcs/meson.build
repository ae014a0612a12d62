core_sources += files('dcs.c')
driver_panels += [
  'st7735-128x160',
  'st7735-128x128',
  'st7789-240x240',
  'st7789-135x240',
  'st7789-240x320',
  'ili9341-240x320',
  'st7735-128x160-blacktab',
  'st7735-128x160-redtab',
  'st7735-128x160-greentab',
  'st7735-128x160-greentab2',
  'st7735-80x160',
  'st7735-80x160-tn',
  'st7789-170x320',
  'st7789-172x320',
  'st7789-240x280',
  'st7796-320x480',
  'gc9a01-240x240',
  'ili9488-320x480',
]
foreach chip : ['st7735', 'st7789', 'ili9341', 'st7796', 'gc9a01']
  driver_chips += {chip: {'buses': ['spi4', 'spi9'], 'bits': 16, 'direct': true}}
endforeach
driver_chips += {'ili9488': {'buses': ['spi4', 'spi9'], 'bits': 24, 'direct': true}}
