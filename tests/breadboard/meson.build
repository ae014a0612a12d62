suites += {
  'breadboard-apps': files('apps.c'),
  'breadboard-projects': files('../project/helpers.c', 'projects.c'),
}
