# ./dev fuzz configures a build with this flag.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  executable(
    'fuzzer',
    files('boards.c', 'captures.c', 'chips.c', 'fuzz.c', 'large_blocks.c', 'libfuzzer.c', 'readers.c'),
    dependencies: tool_dep,
    link_args: [
      '-fsanitize=fuzzer',
      '-Wl,--wrap=vit_s3c_sdram_power_up,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free',
    ],
  )
endif
