suites += {'faults': files('drivers.c', 'rig.c')}
