# The Nokia LCDs sit in the board's own socket. Every other serial panel goes on the UEXT header,
# over 4-wire SPI, as modules are sold. Two also get a 9-bit image, PANEL-spi9.
sam7_variants = {'pcf8833-132x132-ge12': {'panel': 'pcf8833-132x132-ge12'}}
foreach panel : serial_variant_panels
  sam7_variants += {panel == 's1d15g00-132x132' ? '' : panel: {'panel': panel}}
endforeach
foreach panel : ['ssd1306-128x64', 'st7735-128x160']
  sam7_variants += {panel + '-spi9': {'panel': panel, 'bus': 'spi9'}}
endforeach

board = {
  'sim_sources': files('sim.c'),
  'socs': ['at91sam7x'],
  'sources': files('startup.c', 'vectors.S'),
  'main': files('main.c'),
  'panel': 's1d15g00-132x132',
  'buses': ['spi4', 'spi9'],
  'variants': sam7_variants,
  'link_script': 'link.ld',
  'link_args': ['-lgcc'],
  'image_suffix': 'bin',
  'objcopy_args': ['-O', 'binary'],
}
