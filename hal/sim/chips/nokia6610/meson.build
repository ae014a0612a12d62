sim_sources += files('panels.c', 'pcf8833.c', 'rules.c', 's1d15g00.c', 's1d15g00_judge.c')
