soc_sources += {'stm32f103': files('clock.c', 'i2c.c', 'pins.c', 'spi.c', 'uart.c')}
