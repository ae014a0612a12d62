# The files of each SoC's folder, for a target to pick from.
soc_files = {
  'at91sam7x': 'dbgu.c pit.c pmc.c pwm.c spi.c',
  'atmega328p': 'i2c.c pins.c spi.c tick.c uart.c',
  'bcm2835': 'gpio.c mmio.c system_timer.c uart0.c',
  'cortex-m': 'start.c tick.c',
  'mc68332': 'cpu32.S eid005_card.c odd_addresses.S sci.c sim.c',
  'pic32mx': 'i2c.c ports.c sfr.c spi.c timer.c uart.c',
  'rp2040': 'clock.c i2c.c pins.c spi.c uart.c',
  's3c44b0x': 'cache.c interrupts.c registers.c timer.c uart.c',
  'stm32f103': 'clock.c i2c.c pins.c spi.c uart.c',
}
soc_sources = {}
foreach soc, names : soc_files
  sources = []
  foreach name : names.split()
    sources += files(soc / name)
  endforeach
  soc_sources += {soc: sources}
endforeach

# What all code for this CPU needs, beyond the flags that a cross file can state.
cpu_compile_args = []
if host_machine.cpu_family() == 'm68k'
  subdir('mc68332/assembler')
endif
add_project_arguments(cpu_compile_args, language: 'c')
