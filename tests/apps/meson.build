suites += {'apps': files('showcase.c')}
