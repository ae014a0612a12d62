suites += {
  'raspberry-pi': files('apps.c', 'flash.c', 'peripherals.c', 'qemu.c', 'suite.c'),
}
