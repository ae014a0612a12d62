if have_boot
  suites += {
    'sam7-ex256-apps': files('apps.c') + assembly_sources,
    'sam7-ex256-registers': files('registers.c') + assembly_sources,
  }
endif
