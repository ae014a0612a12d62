apps += {
  'rectangles': {
    'summary': 'filled rectangles, lines and circles, and a cursor on the joystick',
    'sources': files('rectangles.c'),
  },
}
