tool_deps += dependency('jansson')
tool_sources += files('keys.c', 'messages.c', 'recordings.c', 'report.c', 'script.c', 'session.c', 'settings.c', 'viewer.c')
