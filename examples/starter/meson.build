project('app', 'c', default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

sources = files('app.c')

# On the desktop: a test for each board that has a picture in golden/.
if get_option('target') == ''
  vitrine = find_program('vitrine')
  foreach target : ['desktop']
    golden = meson.current_source_dir() / 'golden' / target + '.png'
    test(
      target,
      vitrine,
      args: ['run', sources, '--target', target, '--headless', '--strict', '--golden', golden],
    )
  endforeach
  subdir_done()
endif

# For a board: app.elf, and the form that its programmer takes. ./board sets this up.
foreach source : sources
  if import('fs').name(source).split('.')[-1] in ['cpp', 'cc']
    assert(add_languages('cpp', native: false, required: false), 'only the ARM boards take C++')
  endif
endforeach
kit = subproject(
  'vitrine',
  default_options: ['target=' + get_option('target'), 'variant=' + get_option('variant'), 'werror=false'],
)
board = kit.get_variable('board')
elf = executable('app', sources, name_suffix: 'elf', dependencies: kit.get_variable('firmware_dep'))
image = custom_target(
  input: elf,
  output: 'app.' + board['image_suffix'],
  command: [find_program('objcopy'), board['objcopy_args'], '@INPUT@', '@OUTPUT@'],
  build_by_default: true,
)
foreach suffix, packer : board.get('packers', {})
  custom_target(
    input: image,
    output: 'app.' + suffix,
    command: [find_program('python3'), packer, '@INPUT@', '@OUTPUT@'],
    build_by_default: true,
  )
endforeach
