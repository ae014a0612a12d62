sdl_dep = dependency('sdl2', required: get_option('window'), include_type: 'system')
tool_deps += sdl_dep
if sdl_dep.found()
  tool_sources += files('controls.c', 'glass.c', 'layout.c', 'overlays.c', 'scene.c', 'screen.c', 'window.c')
else
  tool_sources += files('window_missing.c')
endif
