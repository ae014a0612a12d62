suites += {
  'causes': files('causes.c', '../dcs/cases.c'),
  'solomon': files('solomon.c', '../dcs/cases.c'),
  'st7565': files('st7565.c', '../dcs/cases.c'),
}
suites += {'controls': files('controls.c')}
