soc_sources += {'pic32mx': files('i2c.c', 'ports.c', 'sfr.c', 'spi.c', 'timer.c', 'uart.c')}
