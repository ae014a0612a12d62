suites += {
  'convert-font': files('compiled.c', 'font.c'),
  'convert-image': files('compiled.c', 'image.c'),
  'convert-usage': files('compiled.c', 'usage.c'),
  'own-fonts': files('compiled.c', 'own_fonts.c'),
}
