apps += {
  'keypad': {
    'summary': 'Shows each key of a 4x4 keypad as it is pressed',
    'sources': files('keypad.c'),
  },
}
