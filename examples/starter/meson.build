project('app', 'c', default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'])

# List any other sources, header folders and assets in app.vitrine.
sources = files('app.c')

fs = import('fs')
# If the subproject is the full Vitrine repository, the tests build and use its command.
if get_option('target') == '' and fs.is_dir('subprojects/vitrine/sim')
  subproject('vitrine')
endif
vitrine = find_program('vitrine', required: false)
if not vitrine.found()
  # `vitrine new` leaves its own path here, for a command that is not on the PATH.
  vitrine = find_program(fs.exists('.vitrine-command') ? fs.read('.vitrine-command').strip() : 'vitrine', required: get_option('target') == '')
endif

# A native build defines the tests.
if get_option('target') == ''
  golden = meson.current_source_dir() / 'golden'
  run = ['run', sources, '--headless', '--strict']
  test('desktop', vitrine, args: [run, '--golden', golden / 'desktop.png', '--html', 'desktop.html'])
  foreach panel : ['ssd1306-128x64', 'st7789-240x240']
    script = ['--input', files('tests/keys.input'), '--golden-dir', golden / panel]
    test('keys on ' + panel, vitrine, args: [run, '--panel', panel, script, '--html', panel + '.html'])
  endforeach
  subdir_done()
endif

# A cross build makes app.elf and the file to flash. ./board configures it.
includes = []
defines = []
assets = []
foreach line : fs.read('app.vitrine').split('\n')
  words = []
  in_comment = false
  foreach word : line.split()
    in_comment = in_comment or word.startswith('#')
    words += in_comment ? [] : word
  endforeach
  kind = words.get(0, '').to_lower()
  if kind == 'source'
    sources += files(words[1])
  elif kind == 'include'
    includes += words[1]
  elif kind == 'define'
    defines += '-D' + words[1]
  elif kind in ['font', 'image']
    assert(vitrine.found(), 'converting @0@ needs the vitrine command on the PATH'.format(words[1]))
    flags = []
    foreach index : range(2, words.length())
      flags += words[index]
    endforeach
    assets += custom_target(
      input: words[1],
      output: ['@BASENAME@.c', '@BASENAME@.h'],
      command: [vitrine, 'convert', kind, '@INPUT@', flags, '-o', '@OUTPUT0@', '--header', '@OUTPUT1@'],
    )
  elif kind != '' and not kind.endswith('vitrine-app')
    error('app.vitrine has an unknown line: ' + line)
  endif
endforeach
foreach source : sources
  if fs.name(source).split('.')[-1] in ['cpp', 'cc']
    assert(add_languages('cpp', native: false, required: false), 'only the ARM boards take C++')
  endif
endforeach
kit = subproject(
  'vitrine',
  default_options: ['target=' + get_option('target'), 'variant=' + get_option('variant'), 'werror=false'],
)
board = kit.get_variable('board')
elf = executable(
  'app',
  sources,
  assets,
  name_suffix: 'elf',
  c_args: defines,
  cpp_args: defines,
  include_directories: includes,
  dependencies: kit.get_variable('firmware_dep'),
)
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
