if not have_boot
  subdir_done()
endif

assembly_sources = files('assembly.c')
suites += {'boot': files('images.c', 'machine.c', 'rewiring.c', 'stuck.c') + assembly_sources}
