soc_sources += {'s3c44b0x': files('cache.c', 'interrupts.c', 'registers.c', 'timer.c', 'uart.c')}
