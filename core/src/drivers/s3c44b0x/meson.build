core_sources += files('driver.c', 'geometry.c', 'panels.c', 'zdma.c')
driver_panels += [
  's3c44b0x-320x240',
  's3c44b0x-320x240-4gray',
  's3c44b0x-320x240-mono',
  's3c44b0x-320x240-dual',
  's3c44b0x-320x240-color',
]
driver_chips += {'s3c44b0x': {'buses': ['registers'], 'bits': 0}}
