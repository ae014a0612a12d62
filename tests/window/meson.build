suites += {'window': files('window.c')}
