suites += {
  's3c44b0x-lcd': files('bench.c', 'lcd.c'),
  's3c44b0x-zdma': files('bench.c', 'zdma.c'),
  's3c44b0x-rules': files('bench.c', 'rules.c'),
  's3c44b0x-driver': files('driver.c'),
}
