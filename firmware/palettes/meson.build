apps += {
  'palettes': {
    'summary': 'One picture at seven colour depths, from monochrome to RGBA32',
    'sources': files('palettes.c', 'picture.c'),
  },
}
