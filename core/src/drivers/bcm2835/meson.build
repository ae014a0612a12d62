core_sources += files('allocate.c', 'display.c', 'mailbox.c', 'property.c')
driver_panels += 'bcm2835'
