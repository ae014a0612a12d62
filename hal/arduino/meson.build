arduino_library = custom_target(
  'arduino-library',
  output: 'Vitrine.zip',
  depfile: 'Vitrine.zip.d',
  command: [find_program('python3'), files('pack.py'), meson.project_version(), '@OUTPUT@', '@DEPFILE@'],
  install: true,
  install_dir: kit_folder,
)
