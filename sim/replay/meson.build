tool_sources += files('replay.c')
