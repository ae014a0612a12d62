# Arduino's pins 0 to 19 are ports D, B and C in turn, and hal/hw counts from PB0.
pin_numbers = {}
foreach arduino : range(20)
  if arduino < 8
    number = 16 + arduino
    names = ['pd@0@'.format(arduino)]
  elif arduino < 14
    number = arduino - 8
    names = ['pb@0@'.format(number)]
  else
    number = arduino - 6
    names = ['pc@0@'.format(arduino - 14), 'a@0@'.format(arduino - 14)]
  endif
  foreach pin_name : names + [arduino.to_string(), 'd@0@'.format(arduino)]
    pin_numbers += {pin_name: number}
  endforeach
endforeach

board = {
  'sim_sources': files('sim.c'),
  'mcu': 'atmega328p',
  'socs': ['atmega328p'],
  'sources': [],
  'panel': 'ssd1306-128x64',
  'wiring': {
    'spi_pins': 'clk=13,mosi=11,cs=10,dc=9,rst=8,busy=A3',
    'i2c_pins': 'scl=A5,sda=A4',
    'other_pins': 'up=2,down=3,left=4,right=5,push=6,button1=7,button2=A2,encoder-a=A0,encoder-b=A1,led=13',
    'buffer_limit': 512,
  },
  'pin_numbers': pin_numbers,
  'pin_names': '0 to 13 and A0 to A5',
  'console_pins': [16, 17],
  'formats': 'panel',
  'apps': ['boxes', 'clock', 'curves', 'gradient', 'rectangles', 'text'],
  'variants': {'': {}, 'st7735-128x160': {'panel': 'st7735-128x160'}},
  'link_args': [meson.current_source_dir() / 'limits.ld'],
  'image_suffix': 'hex',
  'objcopy_args': ['-O', 'ihex', '-R', '.eeprom'],
}
