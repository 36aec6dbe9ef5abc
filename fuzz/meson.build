# Each target is linked with replay.c and run over its corpus as a test.
foreach source : run_command(list, '.', 'fuzz_*.c', check: true).stdout().split()
  name = source.substring(7, -2)
  replay = executable('replay_' + name, source, 'replay.c', c_args: posix_args,
                      include_directories: private_include, dependencies: vivid_static_dep)
  test('corpus-' + name, replay, args: meson.current_source_dir() / 'corpus' / name, suite: 'corpus')
endforeach
