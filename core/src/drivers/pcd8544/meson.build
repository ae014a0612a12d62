core_sources += files('pcd8544.c')
driver_panels += ['pcd8544-84x48']
