sim_sources += files('chips.c', 'standard.c', 'tft.c')

# What every colour LCD shares. It has no panels, so it is no family of its own.
foreach name : ['commands', 'glass', 'judge', 'memory', 'review', 'rules']
  sim_sources += files('../colour_lcd' / name + '.c')
endforeach
