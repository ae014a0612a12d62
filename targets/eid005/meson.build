variants = {}
foreach panel : driver_panels
  if panel.startswith('t6963c-')
    variant = panel == 't6963c-128x64' ? '' : panel
    variants += {variant: {'panel': panel}}
  endif
endforeach

board = {
  'sim_sources': files('sim.c'),
  'socs': ['mc68332'],
  'sources': files('start.S'),
  'main': files('main.c'),
  'panel': 't6963c-128x64',
  'buses': ['parallel'],
  'variants': variants,
  'link_script': 'link.ld',
  'link_args': [],
  'image_suffix': 'srec',
  'objcopy_args': ['-O', 'srec'],
}
