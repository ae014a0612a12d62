sim_sources += files(
  'commands.c',
  'family.c',
  'glass.c',
  'judge.c',
  'motion.c',
  'ram.c',
  'rules.c',
  'settings.c',
)
