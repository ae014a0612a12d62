# For a board whose owner wires the display. Its `wiring` is a dictionary:
#   spi_pins, i2c_pins, other_pins   the usual wiring, as for --pins
#   buffer_limit                     the bytes of RAM that the display may take
# and beside it are `pin_numbers`, by each name in lower case, `pin_names` for messages,
# `console_pins`, and `mcu`, the folder of hal/hw that implements hal/hw/mcu.h.
# This reads the option `pins` as `vitrine boot` reads --pins, and completes `board`.
panel_roles = [
  'clk', 'mosi', 'miso', 'scl', 'sda', 'cs', 'dc', 'rst', 'busy', 'backlight', 'wr', 'rd', 'e', 'rw',
  'd0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7',
]
other_roles = [
  'up', 'down', 'left', 'right', 'push', 'button1', 'button2', 'encoder-a', 'encoder-b', 'led', 'nled',
  'fs',
]
# As printed on modules.
role_aliases = {
  'sck': 'clk', 'sclk': 'clk', 'din': 'mosi', 'sdi': 'mosi', 'sdo': 'miso', 'rs': 'dc', 'a0': 'dc',
  'cd': 'dc', 'd/c': 'dc', 'ce': 'cs', 'ss': 'cs', 'res': 'rst', 'reset': 'rst', 'bl': 'backlight',
  'blk': 'backlight', 'en': 'e',
}

# Each becomes a dictionary from role to pin number, with -1 for "none".
pin_sets = {}
foreach name, text : {
  'given': get_option('pins'),
  'spi': board['wiring']['spi_pins'],
  'i2c': board['wiring']['i2c_pins'],
  'other': board['wiring']['other_pins'],
}
  pins = {}
  taken = []
  foreach setting : text.strip() == '' ? [] : text.split(',')
    words = setting.to_lower().split('=')
    if words.length() != 2
      error('--pins takes ROLE=PIN, not "@0@"'.format(setting))
    endif
    role = role_aliases.get(words[0].strip(), words[0].strip())
    pin = words[1].strip()
    if role not in panel_roles + other_roles
      error('--pins: there is no role "@0@". The roles are: @1@'.format(role, ', '.join(panel_roles + other_roles)))
    elif pin != 'none' and pin not in board['pin_numbers']
      error('--pins: @0@ has no free pin "@1@". Its pins are: @2@'.format(get_option('target'), setting.split('=')[1], board['pin_names']))
    elif role in pins or board['pin_numbers'].get(pin, -1) in taken
      error('--pins: the role or the pin of "@0@" is named twice'.format(setting))
    endif
    pins += {role: board['pin_numbers'].get(pin, -1)}
    taken += pin == 'none' ? [] : pins[role]
  endforeach
  pin_sets += {name: pins}
endforeach

given = pin_sets['given']
rewired = false
foreach role, pin : given
  rewired = rewired or role in panel_roles
endforeach
# SPI modules often label their pins SCL and SDA, and then D/C or CS gives them away.
labelled_as_i2c = 'clk' not in given and (given.get('dc', -1) >= 0 or given.get('cs', -1) >= 0)

needed_roles = {
  'spi4': ['clk', 'mosi', 'dc'],
  'spi9': ['clk', 'mosi'],
  'i2c': ['scl', 'sda'],
  'parallel': ['dc', 'd4', 'd5', 'd6', 'd7'] + (
    get_option('panel').to_lower().startswith('hd44780') ? ['e'] : ['wr', 'rd', 'd0', 'd1', 'd2', 'd3']
  ),
}
bus_args = {}
foreach bus, needed : needed_roles
  usual = rewired ? {} : pin_sets.get(bus.substring(0, 3), {})
  wired = {}
  taken = []
  foreach pins : [given, usual, pin_sets['other']]
    foreach role, pin : pins
      if labelled_as_i2c
        role = {'scl': 'clk', 'sda': 'mosi'}.get(role, role)
      endif
      if role not in wired and (pin < 0 or pin not in taken) and [bus, role] != ['spi9', 'dc']
        wired += {role: pin}
        taken += pin
      endif
    endforeach
  endforeach

  complete = true
  foreach role : needed
    complete = complete and wired.get(role, -1) >= 0
  endforeach
  has_encoder = wired.get('encoder-a', -1) >= 0 and wired.get('encoder-b', -1) >= 0
  entries = ''
  foreach role, pin : wired
    if pin >= 0 and (has_encoder or not role.startswith('encoder'))
      entries += 'X(@0@,@1@)'.format(role.underscorify().to_upper(), pin)
    endif
  endforeach
  has_console = board['console_pins'][0] not in taken and board['console_pins'][1] not in taken
  if complete
    bus_args += {
      bus: [
        '-DWIRED_PINS(X)=' + entries,
        '-DWIRED_CONSOLE=@0@'.format(has_console.to_int()),
        '-DBOARD_NAME="@0@"'.format(get_option('target')),
        '-DMCU_HEADER="hal/hw/@0@/mcu.h"'.format(board['mcu']),
        '-DDISPLAY_BUFFER_LIMIT=@0@'.format(board['wiring']['buffer_limit']),
      ],
    }
  endif
endforeach

board += {
  'main': files('i2c.c', 'keys.c', 'main.c', 'parallel.c', 'spi.c'),
  'buses': bus_args.keys(),
  'usual_bus': 'i2c',
  'bus_args': bus_args,
  'wiring_note': '. In --pins, SPI needs clk, mosi and dc, 9-bit SPI clk and mosi, I2C scl and sda, a T6963C wr, rd, dc and d0 to d7, and a bare HD44780 rs, e and d4 to d7',
}
