# By job, as --help lists them. Each is commands/NAME.c.
jobs = {
  'Expected values': ['expect', 'curve', 'pixel', 'lut'],
  'Video': ['info', 'extract', 'inject', 'remove', 'plot', 'analyze', 'map'],
  'Testing a display': ['reel', 'measure', 'plan', 'pattern', 'check', 'edid'],
  'Testing firmware': ['kit', 'compare'],
  'Cinema': ['dci_check', 'dci_encode', 'dci_decode', 'dci_volume'],
}
tool_sources = files('main.c')
subdir('options')
subdir('io')
subdir('platform')

command_list = ''
foreach job, names : jobs
  foreach name : names
    tool_sources += files(f'commands/@name@.c')
    command_list += f'COMMAND(@name@, "@job@") '
  endforeach
endforeach
configure_file(input: 'commands.h.in', output: 'commands.h',
               configuration: {'COMMANDS': command_list})

vivid_tool = executable('vivid', tool_sources,
  c_args: posix_args,
  dependencies: [vivid_static_dep, dependency('threads')],
  install: true,
)
