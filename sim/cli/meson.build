tool_sources += files('command.c', 'flags.c', 'list.c')
