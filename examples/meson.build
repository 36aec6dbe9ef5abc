subdir('vivid')

table_examples = []
foreach source : run_command(list, '.', '*_tables.c', check: true).stdout().split()
  table_examples += executable(source.substring(2, -2), source, dependencies: vivid_static_dep)
endforeach
