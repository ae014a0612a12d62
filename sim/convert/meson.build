freetype_dep = dependency('freetype2', required: get_option('fonts'), include_type: 'system')
tool_config.set10('HAVE_FONTS', freetype_dep.found())
tool_deps += freetype_dep
harfbuzz_dep = dependency('harfbuzz', required: get_option('kerning'), include_type: 'system')
if harfbuzz_dep.found()
  tool_deps += harfbuzz_dep.partial_dependency(compile_args: true, includes: true)
  tool_config.set_quoted('HARFBUZZ_FILE_NAME', library_file_name.format('harfbuzz', 0))
  tool_config.set_quoted('HARFBUZZ_FOLDER', harfbuzz_dep.get_variable('libdir', default_value: ''))
endif
stb_dep = dependency('stb', required: get_option('images'), include_type: 'system')
tool_deps += stb_dep
tool_sources += files(
  'c_source.c',
  'characters.c',
  'convert.c',
  'encoding.c',
  'font_art.c',
  'font_command.c',
  'font_detail.c',
  'font_file.c',
  freetype_dep.found() ? 'font_freetype.c' : 'font_freetype_absent.c',
  harfbuzz_dep.found() ? 'font_kerning.c' : 'font_kerning_absent.c',
  'font_layout.c',
  'font_psf.c',
  'font_source.c',
  'glyphs.c',
  'image_command.c',
  'image_compress.c',
  'image_exif.c',
  'image_file.c',
  'image_pack.c',
  'image_plain.c',
  'image_resize.c',
  stb_dep.found() ? 'image_stb.c' : 'image_stb_absent.c',
  'input_file.c',
  'request.c',
)
