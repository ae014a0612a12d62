tool_sources += files('copy_plan.c', 'kit.c', 'new.c')

# Paths between installed files are relative where they can be, so that a prefix can be moved.
prefix_from = {}
foreach folder : ['bindir', 'libdir']
  steps = []
  foreach step : get_option(folder).split('/')
    steps += '..'
  endforeach
  prefix_from += {folder: fs.is_absolute(get_option(folder)) ? get_option('prefix') : '/'.join(steps)}
endforeach
kit_folder = get_option('datadir') / 'vitrine'

kit_paths = configuration_data()
kit_paths.set_quoted('KIT_FROM_COMMAND', prefix_from['bindir'] / kit_folder)
kit_paths.set_quoted('KIT_IN_SOURCE', meson.project_source_root())
configure_file(output: 'paths.h', configuration: kit_paths)
