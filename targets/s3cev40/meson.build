board = {
  'sim_sources': files('sim.c'),
  'socs': ['s3c44b0x'],
  'sources': files('board.c', 'start.S'),
  'main': files('main.c'),
  'panel': 's3c44b0x-320x240',
  'buses': ['registers'],
  'link_script': 'link.ld',
  'link_args': ['-lgcc', '-Wl,--no-warn-rwx-segments'],
  'image_suffix': 'bin',
  'objcopy_args': ['-O', 'binary'],
}
