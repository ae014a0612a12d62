fuzz_sources = files('captures.c', 'chips.c', 'fuzz.c', 'readers.c')
suites += {'fuzz': fuzz_sources + files('replay.c')}

# ./dev fuzz configures a build with this flag, and compiles only what the targets reach.
if '-fsanitize=fuzzer-no-link' in get_option('c_args')
  fuzzed = []
  foreach folder, names : {
    'base': ['failure', 'text_reader', 'words'],
    'boot': ['elf', 'image', 'records'],
    'capture': ['analyser', 'capture', 'csv', 'csv_row', 'i2c', 'pins', 'rules', 'sigrok', 'spi', 'vcd_reader'],
    'convert': ['characters', 'font_art', 'font_layout', 'glyphs'],
    'session': ['keys', 'script'],
    'trace': ['player'],
  }
    foreach name : names
      fuzzed += files('../../sim' / folder / name + '.c')
    endforeach
  endforeach
  executable(
    'fuzzer',
    fuzz_sources + fuzzed + files('libfuzzer.c'),
    c_args: tool_args,
    include_directories: root_include,
    dependencies: [sim_dep, zip_dep, dependency('libelf')],
    link_args: ['-fsanitize=fuzzer', '-Wl,--wrap=vit_s3c_sdram_power_up'],
  )
endif
