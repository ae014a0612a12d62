soc_sources += {'rp2040': files('clock.c', 'i2c.c', 'pins.c', 'spi.c', 'uart.c')}
