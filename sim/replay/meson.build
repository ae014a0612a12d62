tool_sources += files('assumed_init.c', 'file_kind.c', 'replay.c')
