commands = [
  'analyze', 'check', 'curve', 'dci_check', 'dci_decode', 'dci_encode', 'dci_volume', 'edid',
  'expect', 'extract', 'info', 'inject', 'lut', 'map', 'pattern', 'pixel', 'plan', 'plot',
  'remove',
]
tool_sources = [
  'arguments.c', 'clip.c', 'dci_frame.c', 'edid_file.c', 'files.c', 'frames.c', 'hints.c',
  'main.c', 'messages.c', 'metadata_options.c', 'number_list.c', 'options.c', 'pattern_files.c',
  'pipeline.c', 'report_options.c', 'rewriting.c', 'setup_options.c', 'timeline.c',
]

system = host_machine.system() == 'windows' ? 'windows' : 'posix'
tool_sources += [f'platform_@system@.c', f'threads_@system@.c']

command_list = ''
foreach name : commands
  tool_sources += f'cmd_@name@.c'
  command_list += f'COMMAND(@name@) '
endforeach
configure_file(input: 'commands.h.in', output: 'commands.h',
               configuration: {'COMMANDS': command_list})

vivid_tool = executable('vivid', tool_sources,
  c_args: posix_args,
  dependencies: [vivid_static_dep, dependency('threads')],
  install: true,
)
