sim_sources += files('key_matrix.c')
