core_sources += files('paged.c')
driver_panels += ['st7565-128x64', 'st7567-128x64', 'uc1701-128x64', 'sh1107-128x128', 'sh1107-64x128']
driver_chips += {
  'st7565': {'buses': ['spi4'], 'bits': 1, 'pages': true},
  'st7567': {'buses': ['spi4', 'i2c'], 'bits': 1, 'pages': true, 'i2c_address': '3F'},
  'uc1701': {'buses': ['spi4'], 'bits': 1, 'pages': true},
  'sh1107': {'buses': ['spi4', 'spi9', 'i2c'], 'bits': 1, 'pages': true, 'i2c_address': '3C'},
}
