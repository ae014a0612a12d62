suites += {'atmega': files('boot.c')}
