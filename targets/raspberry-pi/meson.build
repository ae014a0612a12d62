board = {
  'sim_sources': files('sim.c'),
  'socs': ['bcm2835'],
  'sources': files('start.S'),
  'main': files('main.c'),
  'panel': 'bcm2835',
  'buses': ['registers'],
  'link_script': 'link.ld',
  'link_args': ['-lgcc'],
  'image_suffix': 'img',
  'objcopy_args': ['-O', 'binary'],
}
