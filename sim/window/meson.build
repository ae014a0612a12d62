sdl_dep = dependency('sdl2', required: get_option('window'), include_type: 'system')
if not sdl_dep.found()
  tool_sources += files('window_missing.c')
  subdir_done()
endif

tool_deps += sdl_dep.partial_dependency(compile_args: true, includes: true)
tool_config.set_quoted('SDL_FILE_NAME', library_file_name.format('SDL2-2.0', 0))
tool_config.set_quoted('SDL_FOLDER', sdl_dep.get_variable('libdir', default_value: ''))
tool_sources += files(
  'controls.c',
  'panel.c',
  'layout.c',
  'overlays.c',
  'scene.c',
  'screen.c',
  'sdl_library.c',
  'window.c',
)
