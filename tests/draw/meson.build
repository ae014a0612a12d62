scene_sources = files('formats.c', 'glass.c', 'scene.c')

small_digest = executable(
  'small-digest',
  files('small_digest.c') + scene_sources + draw_sources,
  c_args: '-DVIT_FAST=0',
  include_directories: root_include,
  dependencies: core_dep,
)
suite_needs += small_digest
configure_file(output: 'paths.h', configuration: {'SMALL_DIGEST': '"@0@"'.format(small_digest.full_path())})

suites += {
  'draw-display': scene_sources + files('display.c'),
  'draw-gallery': files('gallery.c'),
  'draw-portable': files('portable.c'),
  'draw-shapes': scene_sources + files('shapes.c'),
  'draw-text': files('text.c'),
  'draw-property': scene_sources + files('geometry.c', 'property.c', 'reference.c', 'typeset.c'),
}
