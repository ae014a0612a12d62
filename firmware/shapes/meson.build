apps += {
  'shapes': {
    'summary': 'the drawing statements of MMBasic, in each of the four orientations',
    'sources': files('shapes.c'),
  },
}
