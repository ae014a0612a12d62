soc_sources += {'mc68332': files('cpu32.S', 'eid005_card.c', 'odd_addresses.S', 'sci.c', 'sim.c')}
if host_machine.cpu_family() == 'm68k'
  subdir('assembler')
endif
