core_sources += files('chart.c', 'label.c', 'menu.c', 'menu_input.c', 'meters.c', 'theme.c')
