boot_sources += files(
  'board.c',
  'display.c',
  'i2c.c',
  'mips.c',
  'ports.c',
  'rules.c',
  'spi.c',
  'system.c',
  'timers.c',
  'uart.c',
)
