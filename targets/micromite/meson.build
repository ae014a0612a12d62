# A variant is PANEL on its usual bus, or PANEL-BUS. Every serial panel that has a driver gets one.
variants = {}
foreach panel : driver_panels
  chip = panel.split('-')[0]
  args = ['-DVIT_PANEL=vit_panel_' + panel.underscorify()]
  if chip in ['ssd1306', 'sh1106']
    args += '-DMICROMITE_BUFFER_SIZE=1024'
    variants += {panel == 'ssd1306-128x64' ? '' : panel: args}
    foreach bus : panel.endswith('-128x64') ? ['spi9', 'i2c'] : ['i2c']
      variants += {panel + '-' + bus: args + ['-DMICROMITE_BUS=BUS_' + bus]}
    endforeach
  elif chip in ['s1d15g00', 'pcf8833']
    variants += {panel: args + ['-DMICROMITE_BUS=BUS_spi9']}
  elif chip == 'pcd8544'
    variants += {panel: args + ['-DMICROMITE_BUFFER_SIZE=504']}
  elif chip == 'st7735'
    variants += {panel: args}
  elif chip in ['st7789', 'ili9341']
    # Their pictures do not fit the RAM, so they are drawn on directly.
    variants += {panel: args + ['-DMICROMITE_BUFFER_SIZE=1']}
  endif
endforeach

board = {
  'sim_sources': files('sim.c'),
  'socs': ['pic32mx'],
  'sources': files('configuration.c', 'start.S'),
  'main': files('main.c'),
  'variants': variants,
  'link_script': 'link.ld',
  'link_args': [],
  'image_suffix': 'hex',
  # Programmers want physical addresses. KSEG0 is negative to objcopy, so they are reached by adding.
  'objcopy_args': ['-O', 'ihex', '--change-section-lma=*+0x80000000', '--set-start=0x1FC00000'],
}
