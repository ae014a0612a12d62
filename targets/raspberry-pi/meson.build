board = {
  'sim_sources': files('sim.c'),
  'socs': ['bcm2835'],
  'sources': files('start.S'),
  'main': files('main.c'),
  'variants': {'': ['-DVIT_PANEL=vit_panel_bcm2835']},
  'link_script': 'link.ld',
  'link_args': ['-lgcc'],
  'image_suffix': 'img',
  'objcopy_args': ['-O', 'binary'],
}
