sim_sources += files('bus.c', 'commands.c', 'judge.c', 'panels.c', 'rom.c', 'rules.c', 'screen.c')
