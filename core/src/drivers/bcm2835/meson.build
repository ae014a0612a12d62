core_sources += files('allocate.c', 'display.c', 'mailbox.c', 'property.c')
driver_panels += 'bcm2835'
driver_chips += {'bcm2835': {'buses': ['registers'], 'bits': 0}}
