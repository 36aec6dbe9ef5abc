system = host_machine.system() == 'windows' ? 'windows' : 'posix'
tool_sources += files('hints.c', f'@system@.c', f'channel_@system@.c', f'threads_@system@.c')
