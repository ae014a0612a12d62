freetype_dep = dependency('freetype2', required: get_option('fonts'), include_type: 'system')
tool_config.set10('HAVE_FONTS', freetype_dep.found())
tool_deps += freetype_dep
tool_sources += files(
  'c_source.c',
  'characters.c',
  'convert.c',
  'font_art.c',
  'font_command.c',
  'font_file.c',
  freetype_dep.found() ? 'font_freetype.c' : 'font_freetype_absent.c',
  'font_layout.c',
  'glyphs.c',
  'image_command.c',
  'image_pack.c',
  'request.c',
)
