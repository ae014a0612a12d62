core_sources += files('calibrate.c', 'events.c', 'keys.c', 'names.c', 'scan.c', 'touch.c', 'xpt2046.c')
