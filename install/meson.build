# What is installed besides the command and the libraries.
source_root = meson.project_source_root()

foreach folder : ['core', 'hal/sim', 'sim/library']
  install_subdir(source_root / folder / 'include/vitrine', install_dir: get_option('includedir'))
endforeach

# The kit, which `vitrine run` compiles against and `vitrine new` copies.
install_data(files('../LICENSE', '../meson.build', '../meson_options.txt'), install_dir: kit_folder)
foreach folder : ['core', 'examples', 'hal/hw', 'sim/arduino/core', 'targets']
  install_subdir(
    source_root / folder,
    install_dir: kit_folder / folder,
    strip_directory: true,
    exclude_files: '.clang-tidy',
  )
endforeach

install_subdir(source_root / 'docs', install_dir: get_option('datadir') / 'doc/vitrine', strip_directory: true)
install_man('vitrine.1')
install_data('completion.bash', rename: 'vitrine', install_dir: get_option('datadir') / 'bash-completion/completions')

foreach name, package : {
  'vitrine': ['Drawing and drivers for small displays', ''],
  'vitrine-sim': ['Simulated display chips', 'vitrine'],
  'vitrine-test': ['Golden images and recordings of simulated displays', 'vitrine-sim, libpng'],
}
  configure_file(
    input: 'package.pc.in',
    output: name + '.pc',
    configuration: {
      'name': name,
      'description': package[0],
      'requires': package[1],
      'version': meson.project_version(),
      'prefix': '${pcfiledir}/..' / prefix_from['libdir'],
      'includedir': '${prefix}' / get_option('includedir'),
      'libdir': '${prefix}' / get_option('libdir'),
      'kitdir': '${prefix}' / kit_folder,
    },
    install_dir: get_option('libdir') / 'pkgconfig',
  )
endforeach

foreach name : ['vitrine-config.cmake', 'vitrine-config-version.cmake']
  configure_file(
    input: 'cmake' / name + '.in',
    output: name,
    format: 'cmake@',
    configuration: {
      'version': meson.project_version(),
      'prefix': prefix_from['libdir'],
      'bindir': get_option('bindir'),
      'includedir': get_option('includedir'),
      'kitdir': kit_folder,
    },
    install_dir: get_option('libdir') / 'cmake/vitrine',
  )
endforeach
install_data('cmake/vitrine-golden.cmake', install_dir: get_option('libdir') / 'cmake/vitrine')
