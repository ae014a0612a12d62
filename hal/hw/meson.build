# Each SoC's folder adds NAME: sources, for a target to pick from.
soc_sources = {}

foreach soc : ['runtime', 'at91sam7x', 'pic32mx', 'mc68332', 's3c44b0x', 'bcm2835']
  subdir(soc)
endforeach
