core_sources += files('colour_lcd.c', 'i2c.c', 'link.c', 'module.c')
