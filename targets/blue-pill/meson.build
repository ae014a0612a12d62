pin_numbers = {}
foreach number : range(16)
  pin_numbers += {'pb@0@'.format(number): 16 + number}
  # PA13 and PA14 are the debug port.
  pin_numbers += number in [13, 14] ? {} : {'pa@0@'.format(number): number}
  pin_numbers += number < 13 ? {} : {'pc@0@'.format(number): 32 + number}
endforeach

board = {
  'sim_sources': files('sim.c'),
  'mcu': 'stm32f103',
  'socs': ['cortex-m', 'stm32f103'],
  'sources': [],
  'panel': 'ssd1306-128x64',
  'wiring': {
    'spi_pins': 'clk=PA5,mosi=PA7,cs=PA4,dc=PB0,rst=PB1,busy=PA3,backlight=PA1',
    'i2c_pins': 'scl=PB6,sda=PB7',
    'other_pins': 'up=PB12,down=PB13,left=PB14,right=PB15,push=PA8,button1=PB10,button2=PB11,encoder-a=PB8,encoder-b=PB9,nled=PC13',
    'buffer_limit': 10240,
  },
  'prefers_strips': true,
  'pin_numbers': pin_numbers,
  'pin_names': 'PA0 to PA12, PA15, PB0 to PB15 and PC13 to PC15',
  'console_pins': [9, 10],
  'variants': {'': {}, 'st7735-128x160': {'panel': 'st7735-128x160'}},
  'link_script': 'link.ld',
  'link_args': ['-lgcc'],
  'image_suffix': 'bin',
  'objcopy_args': ['-O', 'binary'],
}
