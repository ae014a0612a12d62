core_sources += files('calendar.c', 'ds14285.c')
