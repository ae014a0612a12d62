# Each SoC's folder adds NAME: sources, for a target to pick from.
soc_sources = {}
# What all code for this CPU needs, beyond the flags that a cross file can state.
cpu_compile_args = []

foreach soc : [
  'at91sam7x',
  'atmega328p',
  'bcm2835',
  'cortex-m',
  'mc68332',
  'pic32mx',
  'rp2040',
  's3c44b0x',
  'stm32f103',
]
  subdir(soc)
endforeach
add_project_arguments(cpu_compile_args, language: 'c')
