suites += {'arduino-library': files('../project/helpers.c', 'sketches.c')}
