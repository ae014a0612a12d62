suites += {
  's3cev40-apps': files('apps.c'),
  's3cev40-boot': files('boot.c'),
}
