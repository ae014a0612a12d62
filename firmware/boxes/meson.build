apps += {
  'boxes': {
    'summary': 'two lines of text and thirteen nested boxes, from dark gray to light',
    'sources': files('boxes.c'),
  },
}
