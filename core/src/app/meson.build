core_sources += files('board.c', 'start.c', 'status.c')
