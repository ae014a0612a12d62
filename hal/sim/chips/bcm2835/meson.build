sim_sources += files(
  'allocator.c',
  'bcm2835.c',
  'channel1.c',
  'display_tags.c',
  'judge.c',
  'property.c',
  'rules.c',
  'scanout.c',
)
