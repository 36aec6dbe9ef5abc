command_list = ''
foreach source : run_command(list, '.', 'cmd_*.c', check: true).stdout().split()
  command_list += 'COMMAND(@0@) '.format(source.substring(6, -2))
endforeach
configure_file(input: 'commands.h.in', output: 'commands.h',
               configuration: {'COMMANDS': command_list})

tool_sources = []
foreach source : run_command(list, '.', '*.c', check: true).stdout().split()
  if not source.endswith(host_machine.system() == 'windows' ? '_posix.c' : '_windows.c')
    tool_sources += source
  endif
endforeach

vivid_tool = executable('vivid', tool_sources,
  c_args: posix_args,
  dependencies: [vivid_static_dep, dependency('threads')],
  install: true,
)
