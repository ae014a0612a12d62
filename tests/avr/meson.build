avr_parts = files(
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
avr_program = custom_target(
  'guest.elf',
  input: avr_objects,
  output: 'guest.elf',
  command: avr_gcc + [
    '-Wl,--gc-sections,--defsym=__DATA_REGION_LENGTH__=0xFF00,--defsym=__stack=' + avr_ram_end,
    '@INPUT@',
    '-o',
    '@OUTPUT@',
  ],
)
avr_image = custom_target(
  'guest.bin',
  input: avr_program,
  output: 'guest.bin',
  command: [find_program('avr-objcopy'), '-O', 'binary', '@INPUT@', '@OUTPUT@'],
)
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
    'AVR_IMAGE': '"@0@"'.format(avr_image.full_path()),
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
  depends: [avr_image, avr_runner, avr_lockstep],
)
suites += {'avr': avr_parts + files('compare.c') + [avr_ready]}
