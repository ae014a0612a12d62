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
  '.': 'boot clock guess key_reads links machine memory pins probe registers report values waiting wiring',
  'cpu/cortex_m': 'accesses control cortex_m exceptions narrow system systick thumb wide_data wide_memory',
  'parts': 'analog counter pl011 spi table uart',
  'soc/atmega': 'core loading models ports serial soc system timers usart usb',
  'soc/rp2040': 'adc blocks clocks dma gpio i2c interpolator loading micropython pio pio_burst pio_engine pio_machine pwm rom rom_floats rtc rules sio soc spi system timer uart usb',
  'soc/stm32f103': 'adc checks dma exti gpio i2c loading rcc rtc soc spi system timers usart',
  'image': 'image littlefs read records uf2 ' + (libelf.found() ? 'elf' : 'without_libelf'),
}

tool_sources += files('cpu/avr.c', 'cpu/avr_core.c', 'cpu/avr_rules.c', 'cpu/loop_probe.c')

# The folder soc/NAME defines boot_soc_NAME, or else these.
soc_variants = {'atmega': ['atmega328p', 'atmega32u4', 'atmega2560']}

# These SoCs' CPUs are Unicorn's.
if unicorn.found()
  boot_files += {
    'cpu': 'accesses arm cpu32 library mips unicorn',
    'soc/at91sam7x': 'aic pdc pio pmc pwm rules soc spi system timers uart',
    'soc/pic32mx': 'i2c interrupts ports rules soc spi system uart',
    'soc/mc68332': 'card rules sci sim soc',
    'soc/s3c44b0x': 'interrupts loading ports rtc rules soc system timers uart watchdog',
    'soc/bcm2835': 'arm_timer dma gpio interrupts kernel rules soc system_timer uarts',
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
    foreach soc : soc_variants.get(fs.name(folder), [fs.name(folder)])
      boot_socs += ' X(@0@)'.format(soc)
    endforeach
  endif
endforeach
tool_config.set('VITRINE_BOOT_SOCS(X)', boot_socs)
