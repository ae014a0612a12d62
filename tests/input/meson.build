suites += {'input-events': files('events.c')}
