if have_boot
  suites += {'micromite': files('apps.c', 'image.c', 'registers.c', 'suite.c') + assembly_sources}
endif
