suites += {'apps': files('showcase.c'), 'desktop': files('desktop.c')}
