soc_sources += {'at91sam7x': files('dbgu.c', 'pit.c', 'pmc.c', 'pwm.c', 'spi.c')}
