unicorn = dependency(
  'unicorn',
  version: '>=2.0.1',
  required: get_option('boot'),
  include_type: 'system',
)
libelf = dependency('libelf', required: get_option('boot'), include_type: 'system')
have_boot = unicorn.found() and libelf.found()
tool_config.set10('HAVE_BOOT', have_boot)
tool_deps += libelf

# The C files of each folder.
boot_files = {
  '.': 'boot clock links machine memory pins registers report waiting wiring',
  'parts': 'counter spi table uart',
  'image': 'image records ' + (libelf.found() ? 'elf' : 'without_libelf'),
}

# The folder soc/NAME defines boot_soc_NAME. These SoCs' CPUs are Unicorn's.
if unicorn.found()
  boot_files += {
    'cpu': 'accesses arm cpu32 idle library mips unicorn',
    'soc/at91sam7x': 'aic connector pdc pio pit pmc pwm rules soc spi system tc uart',
    'soc/pic32mx': 'display i2c ports rules soc spi system timers uart',
    'soc/mc68332': 'card sci sim soc',
    'soc/s3c44b0x': 'counter interrupts loading ports rtc soc system timers uart watchdog',
    'soc/bcm2835': 'arm_timer dma gpio interrupts kernel soc system_timer uarts',
  }
  tool_deps += unicorn.partial_dependency(compile_args: true, includes: true)
  tool_config.set_quoted('UNICORN_FILE_NAME', library_file_name.format('unicorn', 2))
  tool_config.set_quoted('UNICORN_FOLDER', unicorn.get_variable('libdir', default_value: ''))
endif

boot_socs = ''
foreach folder, names : boot_files
  foreach name : names.split()
    tool_sources += files(folder / name + '.c')
  endforeach
  if folder.startswith('soc/')
    boot_socs += ' X(@0@)'.format(fs.name(folder))
  endif
endforeach
tool_config.set('VITRINE_BOOT_SOCS(X)', boot_socs)
