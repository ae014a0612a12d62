tool_deps += dependency('jansson')
tool_sources += files('console.c', 'frame_watch.c', 'goldens.c', 'input_recorder.c', 'keys.c', 'live_findings.c', 'messages.c', 'player.c', 'recordings.c', 'report.c', 'rules.c', 'script.c', 'session.c', 'settings.c', 'text_checks.c', 'viewer.c')
