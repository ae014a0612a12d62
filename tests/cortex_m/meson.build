if not have_boot
  subdir_done()
endif

suites += {'cortex-m-lockstep': files('lockstep.c')}
suite_deps += {'cortex-m-lockstep': unicorn}
