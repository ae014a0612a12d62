suites += {'faults': files('areas.c', 'device.c', 'drivers.c', 'modules.c', 'recovery.c', 'rig.c')}
