core_sources += files('font_5x7.c', 'font_8x16.c')
