commands = [
  'analyze', 'check', 'curve', 'dci_check', 'dci_decode', 'dci_encode', 'dci_volume', 'edid',
  'expect', 'extract', 'info', 'inject', 'lut', 'map', 'pattern', 'pixel', 'plan', 'plot',
  'remove',
]
tool_sources = files('main.c')
subdir('options')
subdir('io')
subdir('platform')

command_list = ''
foreach name : commands
  tool_sources += files(f'commands/@name@.c')
  command_list += f'COMMAND(@name@) '
endforeach
configure_file(input: 'commands.h.in', output: 'commands.h',
               configuration: {'COMMANDS': command_list})

vivid_tool = executable('vivid', tool_sources,
  c_args: posix_args,
  dependencies: [vivid_static_dep, dependency('threads')],
  install: true,
)
