# Each SoC's folder adds NAME: sources, for a target to pick from.
soc_sources = {}
# What all code for this CPU needs, beyond the flags that a cross file can state.
cpu_compile_args = []

foreach soc : ['at91sam7x', 'pic32mx', 'mc68332', 's3c44b0x', 'bcm2835']
  subdir(soc)
endforeach
add_project_arguments(cpu_compile_args, language: 'c')
