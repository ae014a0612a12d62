sim_sources += files(
  'bus.c', 'commands.c', 'judge.c', 'judge_text.c', 'panels.c', 'rom.c', 'rules.c', 'screen.c',
  'survey.c',
)
