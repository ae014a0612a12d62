tool_sources += files('guard.c', 'run.c', 'wiring.c')
