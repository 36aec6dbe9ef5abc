subdir('firmware')
if host_machine.system() == 'none'
  subdir_done() # the others print with <stdio.h>
endif

# Without this folder on the include path, where the tool's headers would pass for <vivid/...>.
example_programs = []
foreach name : ['first', 'dci_tables', 'display_tables', 'mobile_tables', 'projector_tables']
  example_programs += executable(name, name + '.c', dependencies: vivid_core_dep,
                                 implicit_include_directories: false)
endforeach

if not get_option('core_only')
  subdir('vivid')
  install_man('../doc/vivid.1')
endif
