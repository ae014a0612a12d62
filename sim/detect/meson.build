tool_sources += files('activity.c', 'flags.c', 'guess.c', 'listener.c', 'readings.c', 'wirings.c')
