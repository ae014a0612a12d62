sim_sources += files('commands.c', 'glass.c', 'judge.c', 'memory.c', 'review.c', 'rules.c')
