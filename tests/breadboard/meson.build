suites += {'breadboard': files('boards.c')}
