gif_library = meson.get_compiler('c').find_library('gif', required: get_option('gif'))
tool_config.set10('HAVE_GIF', gif_library.found())
tool_deps += [dependency('libpng'), gif_library]
tool_sources += files('difference.c', 'golden.c', 'golden_set.c', 'png_file.c', 'turn.c')
tool_sources += gif_library.found() ? files('animation.c', 'palette.c') : files('animation_missing.c')
