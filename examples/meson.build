subdir('vivid')

example_programs = [executable('first', 'first.c', dependencies: vivid_static_dep)]
foreach source : run_command(list, '.', '*_tables.c', check: true).stdout().split()
  example_programs += executable(source.substring(2, -2), source, dependencies: vivid_static_dep)
endforeach
