sim_sources += files('chips.c', 'standard.c', 'tft.c')
