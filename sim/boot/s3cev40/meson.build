boot_sources += files(
  'board.c',
  'counter.c',
  'interrupts.c',
  'loading.c',
  'ports.c',
  'rtc.c',
  'system.c',
  'timers.c',
  'uart.c',
  'watchdog.c',
)
