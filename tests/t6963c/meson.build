suites += {
  't6963c-diagnostics': files('diagnostics.c'),
  't6963c-driver': files('driver.c'),
  't6963c-model': files('model.c'),
}
