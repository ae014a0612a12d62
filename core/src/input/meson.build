core_sources += files('events.c', 'names.c', 'scan.c')
