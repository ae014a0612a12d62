apps += {
  'thermostat': {
    'summary': 'A room thermostat made of widgets, for keys, an encoder or touch',
    'sources': files(
      'fonts/digits_32.c',
      'fonts/digits_58.c',
      'fonts/text_9.c',
      'fonts/text_12.c',
      'fonts/text_16.c',
      'home.c',
      'pages.c',
      'room.c',
      'thermostat.c',
    ),
  },
}
