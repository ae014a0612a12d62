scene_sources = files('formats.c', 'glass.c', 'scene.c')

one_format_paths = {}
foreach name, format : {'PAGES': 'mono_pages', 'RGB565': 'rgb565_be'}
  program = executable(
    'only-' + name.to_lower(),
    files('one_format.c') + scene_sources + draw_sources,
    c_args: ['-DVIT_FORMATS=VIT_FORMATS_' + name, '-DFORMAT=vit_format_' + format, '-DVIT_FAST=1'],
    include_directories: root_include,
    dependencies: core_dep,
    override_options: ['optimization=0'],
  )
  suite_needs += program
  one_format_paths += {name + '_ONLY': '"@0@"'.format(program.full_path())}
endforeach
configure_file(output: 'paths.h', configuration: one_format_paths)

suites += {
  'draw-display': scene_sources + files('display.c'),
  'draw-gallery': files('gallery.c'),
  'draw-images': scene_sources + files('coded_image.c', 'images.c'),
  'draw-portable': files('portable.c'),
  'draw-shapes': scene_sources + files('shapes.c'),
  'draw-smooth': scene_sources + files('smooth.c', 'smooth_scene.c', 'supersample.c'),
  'draw-text': files('text.c'),
  'draw-property': scene_sources + files('geometry.c', 'property.c', 'reference.c', 'typeset.c'),
}
