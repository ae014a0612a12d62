apps += {
  'scroll': {
    'summary': 'pans over a landscape twice the size of the glass; the keys steer',
    'sources': files('landscape.c', 'scroll.c'),
  },
}
