core_sources += files('pcf8833.c', 's1d15g00.c')
driver_panels += [
  's1d15g00-132x132',
  's1d15g00-132x132-8bit',
  'pcf8833-132x132',
  'pcf8833-132x132-8bit',
  'pcf8833-132x132-ge12',
]
foreach chip : ['s1d15g00', 'pcf8833']
  driver_chips += {chip: {'buses': ['spi9'], 'bits': 12, 'direct': true}}
endforeach
