soc_sources += {'cortex-m': files('start.c', 'tick.c')}
