suites += {
  'dcs': files('cases.c', 'models.c'),
  'panel-drivers': files('drivers.c'),
  'panel-showcase': files('showcase.c'),
}
