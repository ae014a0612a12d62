suites += {'arduino-prototypes': files('prototypes.c'), 'arduino-sketches': files('sketches.c')}
