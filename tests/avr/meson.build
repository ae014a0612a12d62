avr_parts = files(
  '../draw/coded_image.c',
  '../draw/formats.c',
  '../draw/scene.c',
  '../draw/smooth_scene.c',
  'drivers.c',
  'helpers.c',
  'parts.c',
  'recording_hal.c',
  'scenes.c',
)
avr_ram_end = '0xFEFF'
avr_gcc = [find_program('avr-gcc'), '-mmcu=atmega1284p']
avr_cache = find_program('ccache', required: false)
avr_compile = (avr_cache.found() ? [avr_cache] : []) + avr_gcc + [
  '-std=c11',
  '-Os',
  '-ffunction-sections',
  '-fdata-sections',
  '-Wall',
  '-Wextra',
  '-Werror',
  '-I@SOURCE_ROOT@',
  '-I@SOURCE_ROOT@/core/include',
  '-I@BUILD_ROOT@',
]

avr_objects = []
foreach source : core_sources + avr_parts + files('guest.c')
  object = 'avr-@0@-@1@.o'.format(fs.stem(source), avr_objects.length())
  avr_objects += custom_target(
    object,
    input: source,
    output: object,
    depfile: object + '.d',
    command: avr_compile + ['-MD', '-MF', '@DEPFILE@', '-c', '@INPUT@', '-o', '@OUTPUT@'],
  )
endforeach

# All the parts together overflow the flash, so each image is linked without some.
avr_images = []
foreach name, left_out : {'scenes': ['run_driver', 'run_helpers'], 'drivers': ['run_scenes']}
  link = ['-Wl,--gc-sections,--defsym=__DATA_REGION_LENGTH__=0xFF00,--defsym=__stack=' + avr_ram_end]
  foreach function : left_out
    link += '-Wl,--wrap=@0@,--defsym=__wrap_@0@=0'.format(function)
  endforeach
  program = custom_target(
    name + '.elf',
    input: avr_objects,
    output: name + '.elf',
    command: avr_gcc + link + ['@INPUT@', '-o', '@OUTPUT@'],
  )
  avr_images += custom_target(
    name + '.bin',
    input: program,
    output: name + '.bin',
    command: [find_program('avr-objcopy'), '-O', 'binary', '@INPUT@', '@OUTPUT@'],
  )
endforeach
avr_runner = executable(
  'avr-runner',
  'runner.c',
  include_directories: root_include,
  dependencies: dependency('simavr', include_type: 'system'),
)
avr_lockstep = executable(
  'avr-lockstep',
  ['lockstep.c', meson.project_source_root() / 'sim/boot/cpu/avr_core.c'],
  include_directories: root_include,
  dependencies: dependency('simavr', include_type: 'system'),
)
configure_file(
  output: 'paths.h',
  configuration: {
    'AVR_SCENES_IMAGE': '"@0@"'.format(avr_images[0].full_path()),
    'AVR_DRIVERS_IMAGE': '"@0@"'.format(avr_images[1].full_path()),
    'AVR_RUNNER': '"@0@"'.format(avr_runner.full_path()),
    'AVR_LOCKSTEP': '"@0@"'.format(avr_lockstep.full_path()),
    'AVR_RAM_END': avr_ram_end,
  },
)

# As a source, this has building the suite build what it runs.
avr_ready = custom_target(
  'avr-ready',
  output: 'ready.h',
  command: ['touch', '@OUTPUT@'],
  depends: avr_images + [avr_runner, avr_lockstep],
)
suites += {'avr': avr_parts + files('compare.c') + [avr_ready]}
