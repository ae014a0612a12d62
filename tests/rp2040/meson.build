suites += {'rp2040': files('boot.c')}
