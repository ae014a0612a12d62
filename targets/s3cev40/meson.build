board = {
  'sim_sources': files('sim.c'),
  'socs': ['s3c44b0x'],
  'sources': files('board.c', 'start.S'),
  'main': files('main.c'),
  'variants': {'': ['-DVIT_PANEL=vit_panel_s3c44b0x_320x240']},
  'link_script': 'link.ld',
  'link_args': ['-lgcc', '-Wl,--no-warn-rwx-segments'],
  'image_suffix': 'bin',
  'objcopy_args': ['-O', 'binary'],
}
