tool_deps += dependency('jansson')
tool_sources += files('console.c', 'goldens.c', 'keys.c', 'messages.c', 'recordings.c', 'report.c', 'rules.c', 'script.c', 'session.c', 'settings.c', 'viewer.c')
