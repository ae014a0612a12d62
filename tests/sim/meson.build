suites += {'sim-stream': files('stream.c'), 'sim-verdict': files('verdict.c'), 'sim-wires': files('wires.c')}
