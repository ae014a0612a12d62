apps += {
  'curves': {
    'summary': 'A frame, a circle, and a sine by dots and by segments',
    'sources': files('curves.c'),
  },
}
