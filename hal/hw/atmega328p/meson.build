soc_sources += {'atmega328p': files('i2c.c', 'pins.c', 'spi.c', 'tick.c', 'uart.c')}
