apps += {
  'clock': {
    'summary': 'A dial with the date and time, set over the console',
    'sources': files('clock.c', 'dial.c', 'entry.c'),
  },
}
