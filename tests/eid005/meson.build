suites += {
  'eid005-apps': files('apps.c'),
  'eid005-clock': files('clock.c'),
  'eid005-input': files('input.c'),
  'eid005-machine': files('machine.c'),
}
