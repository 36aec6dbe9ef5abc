subdir('vivid')

# Without this folder on the include path, where the tool's headers would pass for <vivid/...>.
example_programs = []
foreach name : ['first', 'dci_tables', 'display_tables', 'mobile_tables', 'projector_tables']
  example_programs += executable(name, name + '.c', dependencies: vivid_static_dep,
                                 implicit_include_directories: false)
endforeach
