tool_sources += files('player.c', 'recorder.c')
