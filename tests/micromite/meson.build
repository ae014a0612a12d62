suites += {'micromite': files('apps.c', 'image.c', 'registers.c', 'suite.c')}
