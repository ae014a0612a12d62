suites += {
  'bcm2835': files('diagnostics.c', 'driver.c', 'failures.c', 'gpu.c', 'model.c'),
}
