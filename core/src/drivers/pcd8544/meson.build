core_sources += files('pcd8544.c')
driver_panels += ['pcd8544-84x48']
driver_chips += {'pcd8544': {'buses': ['spi4'], 'bits': 1, 'pages': true}}
