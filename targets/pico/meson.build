pin_numbers = {}
foreach number : range(29)
  # The board itself uses GP23 and GP24.
  foreach prefix : number in [23, 24] ? [] : ['', 'gp', 'gpio']
    pin_numbers += {prefix + number.to_string(): number}
  endforeach
endforeach

board = {
  'sim_sources': files('sim.c'),
  'mcu': 'rp2040',
  'socs': ['cortex-m', 'rp2040'],
  'sources': files('boot2.S'),
  'panel': 'st7789-240x240',
  'wiring': {
    'spi_pins': 'clk=GP18,mosi=GP19,cs=GP17,dc=GP20,rst=GP21,busy=GP16,backlight=GP22',
    'i2c_pins': 'scl=GP5,sda=GP4',
    'other_pins': 'up=GP6,down=GP7,left=GP8,right=GP9,push=GP10,button1=GP11,button2=GP12,encoder-a=GP13,encoder-b=GP14,led=GP25',
    'buffer_limit': 65536,
  },
  'prefers_strips': true,
  'pin_numbers': pin_numbers,
  'pin_names': 'GP0 to GP22 and GP25 to GP28',
  'console_pins': [0, 1],
  'variants': {'': {}, 'ssd1306-128x64': {'panel': 'ssd1306-128x64'}},
  'link_script': 'link.ld',
  'link_args': ['-lgcc'],
  'image_suffix': 'bin',
  'objcopy_args': ['-O', 'binary'],
  'packers': {'uf2': files('uf2.py')},
}
