core_sources += files('extras.c', 'ssd1306.c')
driver_panels += [
  'ssd1306-128x64',
  'ssd1306-128x32',
  'ssd1306-64x48',
  'ssd1306-72x40',
  'sh1106-128x64',
  'ssd1309-128x64',
  'ssd1315-128x64',
]
foreach chip : ['ssd1306', 'sh1106', 'ssd1309', 'ssd1315']
  driver_chips += {chip: {'buses': ['spi4', 'spi9', 'i2c'], 'bits': 1, 'pages': true, 'i2c_address': '3C'}}
endforeach
