boot_deps = [
  dependency('unicorn', version: '>=2.0.1', required: get_option('boot'), include_type: 'system'),
  dependency('libelf', required: get_option('boot'), include_type: 'system'),
]
have_boot = boot_deps[0].found() and boot_deps[1].found()
tool_config.set10('HAVE_BOOT', have_boot)
if not have_boot
  tool_sources += files('unavailable.c')
  subdir_done()
endif

boot_sources = files(
  'arm.c',
  'boot.c',
  'clock.c',
  'elf.c',
  'image.c',
  'machine.c',
  'memory.c',
  'records.c',
  'registers.c',
  'report.c',
  'unicorn_library.c',
  'waiting.c',
)

# A target's folder adds to boot_sources, and defines boot_board_NAME.
boot_boards = ''
foreach name : target_names
  if fs.exists(name / 'meson.build')
    subdir(name)
    boot_boards += ' X(@0@)'.format(name.underscorify())
  endif
endforeach
tool_config.set('VITRINE_BOOT_BOARDS(X)', boot_boards)

tool_sources += boot_sources
tool_deps += [boot_deps[0].partial_dependency(compile_args: true, includes: true), boot_deps[1]]
tool_config.set_quoted('UNICORN_FILE_NAME', library_file_name.format('unicorn', 2))
tool_config.set_quoted('UNICORN_FOLDER', boot_deps[0].get_variable('libdir', default_value: ''))
