suites += {'strips': files('strips.c')}
