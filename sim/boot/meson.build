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
  'boot.c',
  'clock.c',
  'cpu/arm.c',
  'cpu/cpu32.c',
  'cpu/mips.c',
  'cpu/unicorn_library.c',
  'image/elf.c',
  'image/image.c',
  'image/records.c',
  'machine.c',
  'memory.c',
  'registers.c',
  'report.c',
  'soc/at91sam7x/aic.c',
  'soc/at91sam7x/connector.c',
  'soc/at91sam7x/pdc.c',
  'soc/at91sam7x/pio.c',
  'soc/at91sam7x/pit.c',
  'soc/at91sam7x/pmc.c',
  'soc/at91sam7x/pwm.c',
  'soc/at91sam7x/rules.c',
  'soc/at91sam7x/soc.c',
  'soc/at91sam7x/spi.c',
  'soc/at91sam7x/system.c',
  'soc/at91sam7x/tc.c',
  'soc/at91sam7x/uart.c',
  'soc/bcm2835/arm_timer.c',
  'soc/bcm2835/dma.c',
  'soc/bcm2835/gpio.c',
  'soc/bcm2835/interrupts.c',
  'soc/bcm2835/soc.c',
  'soc/bcm2835/system_timer.c',
  'soc/bcm2835/uarts.c',
  'soc/mc68332/card.c',
  'soc/mc68332/sci.c',
  'soc/mc68332/sim.c',
  'soc/mc68332/soc.c',
  'soc/pic32mx/display.c',
  'soc/pic32mx/i2c.c',
  'soc/pic32mx/ports.c',
  'soc/pic32mx/rules.c',
  'soc/pic32mx/soc.c',
  'soc/pic32mx/spi.c',
  'soc/pic32mx/system.c',
  'soc/pic32mx/timers.c',
  'soc/pic32mx/uart.c',
  'soc/s3c44b0x/counter.c',
  'soc/s3c44b0x/interrupts.c',
  'soc/s3c44b0x/loading.c',
  'soc/s3c44b0x/ports.c',
  'soc/s3c44b0x/rtc.c',
  'soc/s3c44b0x/soc.c',
  'soc/s3c44b0x/system.c',
  'soc/s3c44b0x/timers.c',
  'soc/s3c44b0x/uart.c',
  'soc/s3c44b0x/watchdog.c',
  'waiting.c',
)

boot_boards = ''
foreach name : target_names
  boot_boards += ' X(@0@)'.format(name.underscorify())
endforeach
tool_config.set('VITRINE_BOOT_BOARDS(X)', boot_boards)

tool_sources += boot_sources
tool_deps += [boot_deps[0].partial_dependency(compile_args: true, includes: true), boot_deps[1]]
tool_config.set_quoted('UNICORN_FILE_NAME', library_file_name.format('unicorn', 2))
tool_config.set_quoted('UNICORN_FOLDER', boot_deps[0].get_variable('libdir', default_value: ''))
