# Each target's folder sets `board` to a dictionary:
#   sim_sources   for the vitrine command; they define target_NAME
#   socs          the folders of hal/hw that its firmware uses
#   sources       start-up code and whatever else every image has
#   main          compiled once for each variant
#   panel, buses  its usual panel, and the display buses that it wires
#   variants      optional. NAME: a dictionary with any of panel, bus and memory; '' is the default
#                 image. main gets the choice from display/display.h
#   apps          optional. Those of firmware/ that fit in its memory
#   formats       optional. The default of that option, in place of 'all'
#   prefers_strips  optional. True if a picture that does not fit gets strips rather than no buffer
#   wiring        in place of main and buses, if its owner wires the display: see breadboard/
#   link_script, link_args       with no script, the compiler's own start-up code and C library serve
#   image_suffix, objcopy_args   the flashable form
#   packers       optional. SUFFIX: a Python script that makes another form out of that one
target_names = ['sam7-ex256', 'micromite', 'eid005', 's3cev40', 'raspberry-pi', 'blue-pill', 'pico', 'uno']

# The panels that a board with SPI builds a named variant for. The options reach all the others.
serial_variant_panels = [
  'ssd1306-128x64', 'ssd1306-128x32', 'ssd1306-64x48', 'ssd1306-72x40', 'sh1106-128x64',
  'st7735-128x160', 'st7735-128x128', 'st7789-240x240', 'st7789-135x240', 'st7789-240x320',
  'ili9341-240x320', 'pcd8544-84x48',
  's1d15g00-132x132', 's1d15g00-132x132-8bit', 'pcf8833-132x132', 'pcf8833-132x132-8bit',
]

if get_option('target') == ''
  target_sim_sources = files('breadboard/sim.c', 'desktop/sim.c')
  foreach name : target_names
    subdir(name)
    target_sim_sources += board['sim_sources']
    if 'wiring' in board
      macros = configuration_data({'USUAL_PANEL': '"@0@"'.format(board['panel'])})
      foreach key, value : board['wiring']
        macros.set(key.to_upper(), key.endswith('_pins') ? '"@0@"'.format(value) : value)
      endforeach
      configure_file(output: name + '-wiring.h', configuration: macros)
    endif
  endforeach
  target_names = ['desktop'] + target_names
  subdir_done()
endif

assert(get_option('target') in target_names, 'the targets are ' + ', '.join(target_names))
subdir(get_option('target'))
if 'wiring' in board
  subdir('breadboard')
elif get_option('pins') != ''
  error('the pins of @0@ are set in targets/@0@/wiring.h, and not by --pins'.format(get_option('target')))
endif
subdir('display')

board_sources = [runtime_sources, board['sources']]
foreach soc : board['socs']
  board_sources += soc_sources[soc]
endforeach
board_library = static_library(
  'board',
  board_sources,
  include_directories: [root_include, core_include],
)

board_link_args = board['link_args']
link_scripts = []
if 'link_script' in board
  runtime_folder = meson.project_source_root() / 'hal/hw/runtime'
  link_script = meson.current_source_dir() / get_option('target') / board['link_script']
  board_link_args = ['-L' + runtime_folder, '-T' + link_script] + board_link_args
  link_scripts = [link_script, runtime_folder / 'sections.ld']
endif

# Compiling core/ for the panel's pixel format alone saves flash, but a canvas in any other format
# then cannot be opened.
formats = get_option('formats').to_lower()
if formats == ''
  formats = board.get('formats', 'all')
endif
assert(formats in ['panel', 'all'], '--formats takes panel or all')
core_libraries = {}
foreach variant, format : display_formats
  variant_core = core_library
  if formats == 'panel' and (not meson.is_subproject() or variant == get_option('variant'))
    variant_core = static_library(
      'vitrine@' + variant,
      core_sources,
      c_args: '-DVIT_FORMATS=VIT_FORMATS_' + format,
      include_directories: core_include,
    )
  endif
  core_libraries += {variant: variant_core}
endforeach

# Another project links its app to firmware_dep, and takes the flashable form from `board`.
if meson.is_subproject()
  assert(
    get_option('variant') in board['variants'],
    'the variants of @0@ are @1@'.format(get_option('target'), board['variants'].keys()),
  )
  main_library = static_library(
    'main',
    board['main'],
    c_args: board['variants'][get_option('variant')] + runtime_main_args,
    include_directories: [root_include, core_include],
  )
  firmware_dep = declare_dependency(
    link_whole: [board_library, main_library],
    link_args: board_link_args,
    link_with: core_libraries[get_option('variant')],
    include_directories: core_include,
    dependencies: runtime_dep,
  )
  subdir_done()
endif

app_libraries = {}
foreach name : board.get('apps', apps.keys())
  app_libraries += {name: static_library(name, apps[name]['sources'], include_directories: core_include)}
endforeach

objcopy = find_program('objcopy')
python = find_program('python3')

foreach variant, variant_args : board['variants']
  tag = variant == '' ? '' : '@' + variant
  main_library = static_library(
    'main' + tag,
    board['main'],
    c_args: variant_args,
    include_directories: [root_include, core_include],
  )
  foreach name, app_library : app_libraries
    elf = executable(
      name + tag,
      name_suffix: 'elf',
      link_whole: [board_library, main_library, app_library],
      link_with: [core_libraries[variant], arithmetic_libraries],
      link_args: board_link_args,
      link_depends: link_scripts,
    )
    image = custom_target(
      input: elf,
      output: name + tag + '.' + board['image_suffix'],
      command: [objcopy, board['objcopy_args'], '@INPUT@', '@OUTPUT@'],
      build_by_default: true,
    )
    foreach suffix, packer : board.get('packers', {})
      custom_target(
        input: image,
        output: name + tag + '.' + suffix,
        command: [python, packer, '@INPUT@', '@OUTPUT@'],
        build_by_default: true,
      )
    endforeach
  endforeach
endforeach
