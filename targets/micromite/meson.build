# A variant is PANEL on its usual bus, or PANEL-BUS. The build's options reach every other choice.
variants = {'': {}}
foreach panel : ['ssd1306-128x64', 'sh1106-128x64', 'ssd1306-128x32', 'ssd1306-64x48', 'ssd1306-72x40']
  foreach bus : panel.endswith('-128x64') ? ['spi9', 'i2c'] : ['i2c']
    variants += {panel + '-' + bus: {'panel': panel, 'bus': bus}}
  endforeach
endforeach
foreach panel : serial_variant_panels
  if panel != 'ssd1306-128x64'
    variants += {panel: {'panel': panel}}
  endif
endforeach

board = {
  'sim_sources': files('sim.c'),
  'socs': ['pic32mx'],
  'sources': files('configuration.c', 'start.S'),
  'main': files('main.c'),
  'panel': 'ssd1306-128x64',
  'buses': ['spi4', 'spi9', 'i2c'],
  'variants': variants,
  'link_script': 'link.ld',
  'link_args': [],
  'image_suffix': 'hex',
  # Programmers want physical addresses. KSEG0 is negative to objcopy, so they are reached by adding.
  'objcopy_args': ['-O', 'ihex', '--change-section-lma=*+0x80000000', '--set-start=0x1FC00000'],
}
