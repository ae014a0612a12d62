core_sources += files('epaper.c')
driver_panels += ['ssd1680-122x250', 'ssd1680-128x296', 'ssd1681-200x200']
foreach chip : ['ssd1680', 'ssd1681']
  driver_chips += {chip: {'buses': ['spi4', 'spi9'], 'bits': 1}}
endforeach
