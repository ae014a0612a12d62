suites += {'stm32': files('programs.c')}
