zip_dep = dependency('libzip', required: get_option('sigrok'), include_type: 'system')
tool_deps += zip_dep
tool_sources += zip_dep.found() ? files('sigrok.c') : files('sigrok_missing.c')
tool_sources += files(
  'analyser.c',
  'capture.c',
  'channels.c',
  'csv.c',
  'csv_row.c',
  'headings.c',
  'pins.c',
  'rules.c',
  'samples.c',
  'vcd_reader.c',
  'vcd_writer.c',
)
