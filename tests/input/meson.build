suites += {
  'input-events': files('events.c'),
  'input-scripts': files('scripts.c'),
  'input-touch': files('touch.c'),
}
