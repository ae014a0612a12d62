apps += {
  'gradient': {
    'summary': 'A moving gradient; on the Pi, at 1024x768x16 through mailbox channel 1',
    'sources': files('gradient.c'),
  },
}
