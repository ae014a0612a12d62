soc_sources += {'bcm2835': files('gpio.c', 'mmio.c', 'system_timer.c', 'uart0.c')}
