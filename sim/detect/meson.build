tool_sources += files('activity.c', 'flags.c', 'guess.c', 'listener.c', 'wirings.c')
