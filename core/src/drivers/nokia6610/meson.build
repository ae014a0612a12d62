core_sources += files('pcf8833.c', 's1d15g00.c')
driver_panels += [
  's1d15g00-132x132',
  's1d15g00-132x132-8bit',
  'pcf8833-132x132',
  'pcf8833-132x132-8bit',
]
