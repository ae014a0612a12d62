suites += {'detect-guess': files('guess.c'), 'detect-readings': files('readings.c')}
