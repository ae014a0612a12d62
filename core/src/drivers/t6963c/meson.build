core_sources += files('driver.c', 'graphics.c', 'port.c', 'text.c')
foreach size : ['128x64', '240x64', '240x128']
  driver_panels += ['t6963c-' + size, 't6963c-' + size + '-6x8']
endforeach
driver_chips += {'t6963c': {'buses': ['parallel'], 'bits': 1, 'direct': true}}
