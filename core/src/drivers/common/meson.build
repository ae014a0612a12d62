core_sources += files('colour_lcd.c', 'link.c', 'module.c')
