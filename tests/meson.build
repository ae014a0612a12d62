check_dep = dependency('check')
support_sources = []
foreach name : ['apps', 'cases', 'command', 'desktop', 'panel', 'suite']
  support_sources += files('support' / name + '.c')
endforeach
support_library = static_library(
  'support',
  support_sources,
  dependencies: [tool_dep, check_dep],
)

# A suite is one program. Each row gives its folder, and its C files from there.
suite_files = {
  'apps': ['apps', 'showcase'],
  'arduino-library': ['arduino-library', 'sketches ../project/helpers'],
  'arduino-platformio': ['arduino', 'platformio'],
  'arduino-prototypes': ['arduino', 'prototypes'],
  'arduino-sketches': ['arduino', 'sketches'],
  'atmega': ['atmega', 'boot'],
  'bcm2835': ['bcm2835', 'diagnostics driver failures gpu model'],
  'breadboard-apps': ['breadboard', 'apps'],
  'breadboard-projects': ['breadboard', 'projects ../project/helpers'],
  'capture-buses': ['capture', 'buses waves'],
  'capture-formats': ['capture', 'formats waves'],
  'capture-round-trip': ['capture', 'round_trip'],
  'causes': ['chips', 'causes'],
  'command-endings': ['command', 'endings'],
  'command-goldens': ['command', 'goldens'],
  'command-html': ['command', 'html'],
  'command-outputs': ['command', 'outputs'],
  'command-scripts': ['command', 'scripts'],
  'command-traces': ['command', 'traces'],
  'command-usage': ['command', 'usage'],
  'controls': ['chips', 'controls'],
  'convert-font': ['convert', 'compiled font'],
  'convert-image': ['convert', 'compiled image'],
  'convert-readers': ['convert', 'readers'],
  'convert-smooth': ['convert', 'compiled smooth ../draw/formats ../draw/screen ../draw/scene'],
  'convert-usage': ['convert', 'compiled usage'],
  'dcs': ['dcs', 'models'],
  'desktop': ['apps', 'desktop'],
  'detect-guess': ['detect', 'guess'],
  'detect-readings': ['detect', 'readings'],
  'draw-display': ['draw', 'formats screen scene display'],
  'draw-gallery': ['draw', 'gallery'],
  'draw-images': ['draw', 'formats screen scene coded_image images'],
  'draw-portable': ['draw', 'portable'],
  'draw-property': ['draw', 'formats screen scene geometry property reference typeset'],
  'draw-shapes': ['draw', 'formats screen scene shapes'],
  'draw-smooth': ['draw', 'formats screen scene smooth smooth_scene supersample'],
  'draw-text': ['draw', 'text'],
  'eid005-apps': ['eid005', 'apps'],
  'eid005-clock': ['eid005', 'clock'],
  'eid005-input': ['eid005', 'input'],
  'eid005-machine': ['eid005', 'machine'],
  'epaper': ['epaper', 'driver model'],
  'faults': ['faults', 'areas device drivers modules recovery rig'],
  'fuzz': ['fuzz', 'boards captures chips fuzz readers replay'],
  'hd44780': ['hd44780', 'command driver model'],
  'input-events': ['input', 'events'],
  'input-scripts': ['input', 'scripts'],
  'input-touch': ['input', 'touch'],
  'nokia6610': ['nokia6610', 'models'],
  'own-fonts': ['convert', 'compiled own_fonts'],
  'panel-drivers': ['dcs', 'drivers'],
  'panel-showcase': ['dcs', 'showcase'],
  'pcd8544': ['pcd8544', 'model'],
  'project-checks': ['project', 'helpers checks'],
  'project-install': ['project', 'helpers install'],
  'project-library': ['project', 'helpers library'],
  'project-manual': ['project', 'helpers manual'],
  'project-new': ['project', 'helpers new'],
  'project-sources': ['project', 'helpers sources'],
  'project-steady': ['project', 'helpers steady'],
  'project-tutorials': ['project', 'helpers tutorials'],
  'project-watch': ['project', 'helpers watch'],
  'raspberry-pi': ['raspberry-pi', 'apps flash peripherals qemu suite'],
  'rp2040': ['rp2040', 'boot'],
  'runtime-arithmetic': ['runtime', 'arithmetic ../../hal/hw/runtime/arithmetic/floats ../../hal/hw/runtime/arithmetic/integers'],
  'runtime-projects': ['runtime', 'projects'],
  's3c44b0x-driver': ['s3c44b0x', 'driver'],
  's3c44b0x-lcd': ['s3c44b0x', 'bench lcd'],
  's3c44b0x-rules': ['s3c44b0x', 'bench rules'],
  's3c44b0x-zdma': ['s3c44b0x', 'bench zdma'],
  's3cev40-apps': ['s3cev40', 'apps'],
  's3cev40-boot': ['s3cev40', 'boot'],
  'sim-stream': ['sim', 'stream'],
  'sim-verdict': ['sim', 'verdict'],
  'sim-wires': ['sim', 'wires'],
  'solomon': ['chips', 'solomon'],
  'ssd1306': ['ssd1306', 'diagnostics driver i2c model suite'],
  'st7565': ['chips', 'st7565'],
  'stm32': ['stm32', 'programs'],
  'strips': ['strips', 'strips'],
  't6963c-diagnostics': ['t6963c', 'diagnostics'],
  't6963c-driver': ['t6963c', 'driver'],
  't6963c-model': ['t6963c', 'model'],
  'thermostat': ['widgets', 'thermostat'],
  'widgets': ['widgets', 'widgets ../draw/formats ../draw/screen ../draw/scene'],
  'widgets-menu': ['widgets', 'menu'],
  'window': ['window', 'window'],
}
if have_boot
  suite_files += {
    'boot': ['boot', 'images machine rewiring stuck assembly'],
    'cortex-m-lockstep': ['cortex_m', 'lockstep'],
    'micromite': ['micromite', 'apps image registers suite ../boot/assembly'],
    'sam7-ex256-apps': ['sam7-ex256', 'apps ../boot/assembly'],
    'sam7-ex256-registers': ['sam7-ex256', 'registers ../boot/assembly'],
  }
endif

suites = {}
foreach suite, row : suite_files
  sources = []
  foreach name : row[1].split()
    sources += files(row[0] / name + '.c')
  endforeach
  suites += {suite: sources}
endforeach
# A library that only that suite needs.
suite_deps = {'cortex-m-lockstep': unicorn}
# Whatever else must be built before the suites run.
suite_needs = [vitrine]

subdir('avr')
subdir('draw')
subdir('fuzz')

suite_environment = {
  'VITRINE': vitrine.full_path(),
  'VITRINE_SOURCE': meson.project_source_root(),
  'XDG_CACHE_HOME': meson.current_build_dir() / 'cache',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions="@0@"'.format(
    meson.current_source_dir() / 'support/leaks.supp',
  ),
  'UBSAN_OPTIONS': 'halt_on_error=1:print_stacktrace=1:exitcode=99',
  'ASAN_OPTIONS': 'exitcode=99:malloc_context_size=4:quarantine_size_mb=16',
}
# The longest start first, so that no core is idle at the end.
longest = ['boot', 'breadboard-projects', 'project-install', 'project-new', 'runtime-projects', 'sam7-ex256-apps']
foreach name, sources : suites
  program = executable(
    'test-' + name,
    sources,
    link_with: support_library,
    dependencies: [tool_dep, test_library_dep, check_dep, suite_deps.get(name, [])],
  )
  priority = name in longest ? 1 : 0
  test(name, program, env: suite_environment, depends: suite_needs, priority: priority, timeout: 600)
endforeach
