boot_sources += files('board.c', 'card.c', 'cpu32.c', 'sci.c', 'sim.c')
