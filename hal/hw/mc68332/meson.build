soc_sources += {'mc68332': files('cpu32.S', 'eid005_card.c', 'sci.c', 'sim.c')}
