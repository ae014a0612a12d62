# Turns each of the board's variants into the macros that display.h reads. The options `panel`, `bus`,
# `memory`, `strip_rows` and `pins` change the chosen variant, which is then the only one.
asked = {}
foreach option : ['panel', 'bus', 'memory', 'strip_rows', 'pins']
  if get_option(option) != ''
    asked += {option: get_option(option).to_lower()}
  endif
endforeach
display_choices = board.get('variants', {'': {}})
if asked != {} and get_option('variant') in display_choices
  display_choices = {get_option('variant'): display_choices[get_option('variant')] + asked}
endif

# An override is the member of vit_module with the same name.
numbers = ['width', 'height', 'column-offset', 'row-offset', 'visible-x', 'visible-y', 'font-width']
switches = ['inverted', 'bgr', 'mirrored', 'com-alternative']
switch_values = {'yes': 1, '1': 1, 'no': 0, '0': 0}
strategies = ['full', 'strip', 'none', 'shadow']

# For VIT_FORMATS, by the bits of a pixel.
formats_by_bits = {'1': 'MONO', '4': 'GRAY4', '8': 'RGB332', '12': 'RGB444', '16': 'RGB565'}

display_args = {}
display_formats = {}
foreach variant, choice : display_choices
  words = choice.get('panel', board['panel']).split(',')
  panel = words[0]
  if panel not in driver_panels + text_panels
    error('there is no panel "@0@". The panels are: @1@'.format(panel, ', '.join(driver_panels + text_panels)))
  endif
  chip_name = panel.split('-')[0]
  chip = driver_chips.get(chip_name + '-' + panel.split('-')[-1], driver_chips[chip_name])

  usable = []
  foreach bus : chip['buses']
    # A controller that is reached through registers is part of its own board's SoC.
    if bus in board['buses'] and (bus != 'registers' or board['panel'].startswith(chip_name))
      usable += bus
    endif
  endforeach
  if usable == []
    error('panel @0@ cannot be attached to @1@@2@'.format(panel, get_option('target'), board.get('wiring_note', '')))
  endif
  bus = choice.get('bus', board.get('usual_bus', '') in usable ? board['usual_bus'] : usable[0])
  if bus not in usable
    error('on @0@, the buses of panel @1@ are: @2@@3@'.format(get_option('target'), panel, ', '.join(usable), board.get('wiring_note', '')))
  endif

  size = chip['bits'] == 0 ? ['0', '0'] : panel.split('-')[1].split('x')
  module = {'width': size[0].to_int(), 'height': size[1].to_int()}
  changes = ''
  i2c_address = chip.get('i2c_address', '0')
  first = true
  foreach word : words
    if first
      first = false
      continue
    endif
    property = word.split('=')[0]
    value = word.contains('=') ? word.split('=')[1] : ''
    if property in numbers and value != ''
      number = value.to_int()
      module += {property: number}
      changes += 'X(@0@,@1@)'.format(property.underscorify(), number)
    elif property in switches and (value == '' or value in switch_values)
      changes += 'X(@0@,@1@)'.format(property.underscorify(), switch_values.get(value, 1))
    elif property == 'spi-mode' and value in ['0', '3']
      changes += 'X(spi_mode,VIT_SPI_MODE_@0@)'.format(value)
    elif property == 'i2c-address' and value != ''
      i2c_address = value.startswith('0x') ? value.substring(2).underscorify() : value.underscorify()
    else
      error(
        'cannot read the override "@0@". @1@ take a number; @2@ take yes or no; spi-mode takes 0 or 3; i2c-address takes two hexadecimal digits'.format(
          word,
          ', '.join(numbers),
          ', '.join(switches),
        ),
      )
    endif
  endforeach

  memory = choice.get('memory', 'strip_rows' in choice ? 'strip' : 'fitting')
  strip_rows = choice.get('strip_rows', '8').to_int()
  if 'strip_rows' in choice and (memory != 'strip' or strip_rows < 1 or strip_rows > 32767)
    error('--strip-rows takes a number from 1 to 32767, and needs the memory strategy strip')
  elif 'memory' in choice and memory not in strategies
    error('the memory strategies are: ' + ', '.join(strategies))
  elif chip['bits'] == 0 and memory not in ['fitting', 'full']
    error('panel @0@ needs no buffer of the program, so the memory strategy can only be full'.format(panel))
  elif memory == 'none' and not chip.get('direct', false)
    error('panel @0@ needs a buffer: try the memory strategy strip'.format(panel))
  endif

  bits = panel.endswith('-8bit') ? 8 : chip['bits']
  if chip.get('pages', false)
    strip_size = module['width'] * ((strip_rows + 7) / 8)
    picture_size = module['width'] * ((module['height'] + 7) / 8)
  else
    strip_size = (module['width'] * bits + 7) / 8 * strip_rows
    picture_size = strip_size / strip_rows * module['height']
  endif

  args = board.get('bus_args', {}).get(bus, []) + [
    '-DVIT_PANEL=vit_panel_' + panel.underscorify(),
    '-DDISPLAY_BUS=BUS_' + bus.to_upper(),
    '-DDISPLAY_MEMORY=MEMORY_' + memory.to_upper(),
    '-DDISPLAY_I2C_ADDRESS=0x' + i2c_address,
    '-DDISPLAY_PICTURE_SIZE=@0@'.format(picture_size),
    '-DDISPLAY_STRIP_SIZE=@0@'.format(strip_size),
    '-DDISPLAY_DIRECT=@0@'.format((chip.get('direct', false) and not board.get('prefers_strips', get_option('prefer_strips'))).to_int()),
    '-DDISPLAY_ONLY_SPI9=@0@'.format((chip['buses'] == ['spi9']).to_int()),
  ]
  if changes != ''
    args += '-DDISPLAY_OVERRIDES(X)=' + changes
    # The driver itself says whether it can follow them, where there is a compiler for this machine.
    if add_languages('c', native: true, required: false)
      native_core = static_library(
        'native-core',
        core_sources,
        include_directories: core_include,
        override_options: ['optimization=0', 'debug=false'],
        native: true,
      )
      checker = executable(
        'check-overrides',
        'check_overrides.c',
        c_args: args,
        include_directories: [root_include, core_include],
        link_with: native_core,
        native: true,
      )
      custom_target(output: 'overrides-checked', command: checker, capture: true, build_by_default: true)
    endif
  endif
  display_args += {variant: args}
  display_formats += {variant: chip.get('pages', false) ? 'PAGES' : formats_by_bits.get(bits.to_string(), 'ALL')}
endforeach
board += {'variants': display_args}
