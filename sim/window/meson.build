tool_sources += files('window_missing.c')
