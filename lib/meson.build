private_include = include_directories('.')
library_args = []
library_sources = []
folders = ['core/base', 'core/metadata', 'core/fixed', 'core/hdmi', 'core/carriage',
            'core/scenes', 'core/color', 'core/tonemap', 'core/expected']
if not get_option('core_only')
  folders += ['support/text', 'support/language', 'support/archive', 'support/chart']
  folders += ['pictures/frame', 'pictures/image']
  folders += ['signals/standards', 'signals/pattern', 'signals/export']
  folders += ['video/bytestream', 'video/codec', 'video/container', 'video/stream',
            'video/timeline']
  folders += ['testing/report', 'testing/lab', 'testing/judge', 'testing/cinema',
            'testing/measuring', 'testing/kit']
endif
foreach folder : folders
  subdir(folder)
endforeach

export_args = []
if host_machine.system() != 'windows'
  export_args = cc.get_supported_link_arguments(
    '-Wl,--version-script=' + meson.current_source_dir() / 'vivid.map')
elif get_option('default_library') != 'static'
  library_args += '-DVIVID_BUILDING_SHARED'
endif

libvivid = library('vivid', library_sources,
  c_args: library_args,
  link_args: export_args,
  link_depends: 'vivid.map',
  include_directories: [public_include, private_include],
  dependencies: libm,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  install: true,
)

vivid_dep = declare_dependency(link_with: libvivid, include_directories: public_include,
                               dependencies: libm)
meson.override_dependency('vivid', vivid_dep)

# The tool runs wherever it is copied, and the tests reach functions that are not exported.
vivid_static_dep = declare_dependency(
  link_with: static_library('vivid-internal', objects: libvivid.extract_all_objects(recursive: true)),
  include_directories: public_include,
  dependencies: libm,
)

import('pkgconfig').generate(libvivid, name: 'vivid', libraries: libm,
                             description: 'Reference library for HDR Vivid')
