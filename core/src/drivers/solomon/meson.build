core_sources += files('solomon.c')
driver_panels += ['ssd1327-128x128', 'ssd1322-256x64', 'ssd1331-96x64', 'ssd1351-128x128']
driver_chips += {
  'ssd1327': {'buses': ['spi4', 'spi9', 'i2c'], 'bits': 4, 'i2c_address': '3C'},
  'ssd1322': {'buses': ['spi4', 'spi9'], 'bits': 4},
  'ssd1331': {'buses': ['spi4'], 'bits': 16, 'direct': true},
  'ssd1351': {'buses': ['spi4', 'spi9'], 'bits': 16, 'direct': true},
}
