sim_sources += files('ds14285.c', 'ds14285_calendar.c', 'key_matrix.c')
