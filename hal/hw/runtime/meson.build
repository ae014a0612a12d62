runtime_sources = files('mem.c', 'sections.c')
