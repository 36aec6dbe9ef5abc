topics = {
  'core': ['base', 'metadata', 'fixed', 'hdmi', 'carriage', 'scenes', 'color', 'tonemap',
           'expected'],
  'support': ['text', 'language', 'archive', 'chart'],
  'pictures': ['frame', 'image'],
  'signals': ['standards', 'pattern', 'export'],
  'video': ['bytestream', 'codec', 'container', 'stream', 'timeline'],
  'testing': ['report', 'lab', 'judge', 'cinema', 'measuring', 'kit'],
}
# The parts that each may use
layers = {
  'core': ['core'],
  'support': ['core', 'support'],
  'pictures': ['core', 'support', 'pictures'],
  'signals': ['core', 'support', 'pictures', 'signals'],
  'video': ['core', 'support', 'pictures', 'signals', 'video'],
  'testing': ['core', 'support', 'pictures', 'signals', 'testing'],
}

builds_shared = get_option('default_library') != 'static'
if get_option('core_only')
  topics = {'core': topics['core']}
  if builds_shared
    warning('With core_only, the shared library has the name of the whole libvivid, but not all',
            'of its functions. Programs that need the rest fail if it is installed in its place.',
            'Pass -Ddefault_library=static, or link libvivid-core.a.')
  endif
else
  subdir('pictures/frame')
endif

library_args = []
export_args = []
if host_machine.system() != 'windows'
  export_args = cc.get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'vivid.map')
elif builds_shared
  library_args += '-DVIVID_BUILDING_SHARED'
endif

fs = import('fs')
private_include = include_directories('.')
parts = {}
part_objects = []
foreach part, its_topics : topics
  # PART/TOPIC.c includes a topic's files, and is the one list of them. Here each is compiled
  # alone, so that a static link takes only the files that it needs.
  sources = []
  foreach topic : its_topics
    foreach line : fs.read(part / topic + '.c').split('\n')
      if line.startswith('#include "')
        sources += line.split('"')[1]
      endif
    endforeach
  endforeach
  part_args = library_args
  if part == 'pictures'
    sources += kernel_sources
    part_args += kernel_args
  endif

  # A part's include path is a folder of links to the parts that it may use, so the compiler finds
  # no other's headers. Where links cannot be made, it sees all of lib/.
  part_include = private_include
  if sh.found() and build_machine.system() != 'windows'
    linking = run_command(sh, '-c',
      'rm -rf "$1" && mkdir -p "$1" && cd "$1" && shift && for p; do ln -s "$0/$p" . || exit; done',
      meson.current_source_dir(), meson.current_build_dir() / 'seen-by-' + part, layers[part],
      check: false)
    if linking.returncode() == 0
      part_include = include_directories('seen-by-' + part)
    endif
  endif

  archive = static_library('vivid-' + part, sources,
    c_args: part_args,
    include_directories: [public_include, part_include],
    implicit_include_directories: false,
    dependencies: libm,
    gnu_symbol_visibility: 'hidden',
    pic: builds_shared or get_option('b_staticpic'),
    install: part == 'core',
  )
  parts += {part: archive}
  part_objects += archive.extract_all_objects(recursive: false)
endforeach

libvivid = library('vivid',
  objects: part_objects,
  link_args: export_args,
  link_depends: 'vivid.map',
  dependencies: libm,
  version: meson.project_version(),
  install: true,
)

vivid_dep = declare_dependency(link_with: libvivid, include_directories: public_include,
                               dependencies: libm)
vivid_core_dep = declare_dependency(link_with: parts['core'], include_directories: public_include,
                                    dependencies: libm)
meson.override_dependency('vivid', vivid_dep)
meson.override_dependency('vivid-core', vivid_core_dep)

# The tool runs wherever it is copied, and the tests reach functions that are not exported.
vivid_static_dep = declare_dependency(
  link_with: static_library('vivid-internal', objects: part_objects),
  include_directories: public_include,
  dependencies: libm,
)

pkgconfig = import('pkgconfig')
pkgconfig.generate(libvivid, name: 'vivid', libraries: libm,
                   description: 'Reference library for HDR Vivid')
pkgconfig.generate(parts['core'], name: 'vivid-core', libraries: libm,
                   description: 'The core of libvivid, as a static library')
