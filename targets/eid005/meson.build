variants = {}
foreach panel : driver_panels
  if panel.startswith('t6963c-')
    variant = panel == 't6963c-128x64' ? '' : panel
    variants += {variant: ['-DVIT_PANEL=vit_panel_' + panel.underscorify()]}
  endif
endforeach

board = {
  'sim_sources': files('sim.c'),
  'socs': ['mc68332'],
  'sources': files('start.S'),
  'main': files('main.c'),
  'variants': variants,
  'link_script': 'link.ld',
  'link_args': [],
  'image_suffix': 'srec',
  'objcopy_args': ['-O', 'srec'],
}
