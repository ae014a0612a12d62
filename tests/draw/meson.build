one_format_paths = {}
foreach name, format : {'PAGES': 'mono_pages', 'RGB565': 'rgb565_be', 'GRAY2': 'gray2'}
  flags = ['-DVIT_FORMATS=VIT_FORMATS_' + name, '-DFORMAT=vit_format_' + format, '-DVIT_FAST=1']
  program = executable(
    'only-' + name.to_lower(),
    files('formats.c', 'one_format.c', 'scene.c', 'screen.c') + draw_sources,
    c_args: flags + (name == 'GRAY2' ? ['-DVIT_BUFFERED_ONLY'] : []),
    include_directories: root_include,
    dependencies: core_dep,
    override_options: ['optimization=0'],
  )
  suite_needs += program
  one_format_paths += {name + '_ONLY': '"@0@"'.format(program.full_path())}
endforeach
configure_file(output: 'paths.h', configuration: one_format_paths)
