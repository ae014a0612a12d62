# The C files of each folder that has no meson.build of its own. arduino/core/ is installed as
# source, and compiled with each user's sketch.
tool_files = {
  '.': 'module registry',
  'arduino': '''
    advice arduino board build folders libraries objects platformio preamble prototypes sketch spin
    tokens
  ''',
  'base': '''
    cleanup failure foreign_file gzip_writer heartbeat late_library output_file progress
    string_list text_reader words
  ''',
  'cli': 'any_file command flags list rule_list',
  'detect': 'activity flags guess listener readings wirings',
  'html': 'film listing markup page style',
  'replay': 'answers assumed_init file_kind replay',
  'run': '''
    app build_dir builder call_stack compiler coverage fence guard inputs parts program run tool
    watchdog wiring
  ''',
  'session': '''
    console frame_watch input_recorder live_findings messages player recordings
    report rules script session settings text_checks viewer
  ''',
  'trace': 'pasted player recorder',
}
tool_sources = files('../targets/boot_only.c') + target_sim_sources
foreach folder, names : tool_files
  foreach name : names.split()
    tool_sources += files(folder / name + '.c')
  endforeach
endforeach

# Without the last two, GCC keeps the emulators' small functions apart and packs their flags into
# vectors, which costs `boot` a fifth of its speed.
tool_args = ['-D_GNU_SOURCE', '-fno-semantic-interposition', '-fno-tree-slp-vectorize']
tool_deps = [core_dep, sim_dep, dependency('jansson'), dependency('zlib')]
foreach name : ['dl', 'm', 'rt']
  tool_deps += meson.get_compiler('c').find_library(name, required: false)
endforeach
# Becomes sim/config.h. A part that is a feature sets HAVE_NAME to 1 or 0.
tool_config = configuration_data({'VITRINE_VERSION': '"@0@"'.format(meson.project_version())})
# For base/late_library.h, from a library's name and major version.
library_file_name = host_machine.system() == 'darwin' ? 'lib@0@.@1@.dylib' : 'lib@0@.so.@1@'

foreach part : ['boot', 'capture', 'convert', 'image', 'project', 'window']
  subdir(part)
endforeach

# Every app defines vit_app, so each is renamed on its way into the one program.
app_libraries = []
app_list = ''
foreach name, app : apps
  app_libraries += static_library(
    'app-' + name,
    app['sources'],
    c_args: '-Dvit_app=vit_app_' + name,
    include_directories: core_include,
    build_by_default: is_main,
  )
  app_list += ' X(@0@, "@1@")'.format(name, app['summary'])
endforeach
tool_config.set('VITRINE_APPS(X)', app_list)

foreach list, names : {'TARGETS': target_names, 'DRIVER_PANELS': driver_panels, 'TEXT_PANELS': text_panels}
  entries = ''
  foreach name : names
    entries += ' X(@0@)'.format(name.underscorify())
  endforeach
  tool_config.set('VITRINE_@0@(X)'.format(list), entries)
endforeach
configure_file(output: 'config.h', configuration: tool_config)

tool_library = static_library(
  'vitrine-tool',
  tool_sources,
  c_args: tool_args,
  include_directories: root_include,
  dependencies: tool_deps,
  link_with: app_libraries,
  build_by_default: is_main,
)
tool_dep = declare_dependency(
  link_with: tool_library,
  compile_args: tool_args,
  include_directories: root_include,
  dependencies: tool_deps,
)

# A user's app is loaded into the command, and finds the whole library there.
exports = meson.current_source_dir() / 'run/exports.list'
vitrine = executable(
  'vitrine',
  'main.c',
  dependencies: tool_dep,
  link_whole: core_library,
  link_args: ['-Xlinker', '--dynamic-list=' + exports],
  link_depends: exports,
  build_by_default: is_main,
  install: is_main,
)

subdir('library')
