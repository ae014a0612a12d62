apps += {
  'showcase': {
    'summary': 'a short tour that fits itself to any panel',
    'sources': files(
      'dashboard.c',
      'greetings.c',
      'mosaic.c',
      'shop_window.c',
      'showcase.c',
      'stage.c',
    ),
  },
}
