boot_sources += files(
  'arm_timer.c',
  'board.c',
  'dma.c',
  'gpio.c',
  'interrupts.c',
  'system_timer.c',
  'uarts.c',
)
