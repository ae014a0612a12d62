project_helpers = files('helpers.c')
suites += {
  'project-checks': project_helpers + files('checks.c'),
  'project-install': project_helpers + files('install.c'),
  'project-library': project_helpers + files('library.c'),
  'project-manual': project_helpers + files('manual.c'),
  'project-new': project_helpers + files('new.c'),
  'project-sources': project_helpers + files('sources.c'),
  'project-steady': project_helpers + files('steady.c'),
  'project-tutorials': project_helpers + files('tutorials.c'),
  'project-watch': project_helpers + files('watch.c'),
}
