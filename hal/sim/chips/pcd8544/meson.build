sim_sources += files('pcd8544.c', 'rules.c')
