core_sources += files('board.c', 'show.c', 'start.c', 'status.c', 'values.c')
