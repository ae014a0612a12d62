suites += {
  'convert-font': files('compiled.c', 'font.c'),
  'convert-image': files('compiled.c', 'image.c'),
  'convert-readers': files('readers.c'),
  'convert-smooth': files('compiled.c', 'smooth.c') + files('../draw/formats.c', '../draw/glass.c', '../draw/scene.c'),
  'convert-usage': files('compiled.c', 'usage.c'),
  'own-fonts': files('compiled.c', 'own_fonts.c'),
}
