suites += {
  'thermostat': files('thermostat.c'),
  'widgets': files('widgets.c') + scene_sources,
  'widgets-menu': files('menu.c'),
}
