# The Nokia LCDs sit in the board's own socket. Every other serial panel goes on the UEXT header,
# over 4-wire SPI, as modules are sold. Two also get a 9-bit image, PANEL-spi9.
sam7_nokia_chips = ['s1d15g00', 'pcf8833']
sam7_four_wire_chips = ['ssd1306', 'sh1106', 'st7735', 'st7789', 'ili9341', 'pcd8544']
sam7_nine_bit_panels = ['ssd1306-128x64', 'st7735-128x160']

sam7_variants = {}
foreach panel : driver_panels
  chip = panel.split('-')[0]
  panel_arg = '-DVIT_PANEL=vit_panel_' + panel.underscorify()
  if chip in sam7_nokia_chips
    variant = panel == 's1d15g00-132x132' ? '' : panel
    sam7_variants += {variant: [panel_arg]}
  elif chip in sam7_four_wire_chips
    sam7_variants += {panel: [panel_arg, '-DUEXT_SPI_BITS=8']}
  endif
  if panel in sam7_nine_bit_panels
    sam7_variants += {panel + '-spi9': [panel_arg, '-DUEXT_SPI_BITS=9']}
  endif
endforeach

board = {
  'sim_sources': files('sim.c'),
  'socs': ['at91sam7x'],
  'sources': files('startup.c', 'vectors.S'),
  'main': files('main.c'),
  'variants': sam7_variants,
  'link_script': 'link.ld',
  'link_args': ['-lgcc'],
  'image_suffix': 'bin',
  'objcopy_args': ['-O', 'binary'],
}
