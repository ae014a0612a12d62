apps += {
  'text': {
    'summary': 'A wrapped message, in hardware text on a T6963C',
    'sources': files('text.c'),
  },
}
