sim_sources += files(
  'chip.c',
  'lcd.c',
  'lcd_checks.c',
  'rules.c',
  'scan.c',
  'sdram.c',
  'zdma.c',
  'zdma_checks.c',
)
