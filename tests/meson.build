test_include = include_directories('.')
test_args = posix_args + ['-DTEST_DATA="@0@"'.format(meson.current_source_dir() / 'data')]
# The emulated AVX-512 kernel passes wide vectors, but only between its own static functions.
test_args += cc.get_supported_arguments('-Wno-psabi')

zlib = dependency('zlib', required: false)
test_args += zlib.found() ? ['-DHAVE_ZLIB'] : []

test_dep = declare_dependency(
  link_with: static_library('helpers', run_command(list, 'helpers', '*.c', check: true).stdout().split(),
    c_args: test_args,
    include_directories: [test_include, private_include],
    dependencies: [vivid_static_dep, cmocka],
  ),
  compile_args: test_args,
  include_directories: [test_include, private_include],
  dependencies: [vivid_static_dep, cmocka, zlib],
)

foreach source : run_command(list, '.', 'test_*.c', check: true).stdout().split()
  path = source.split('/')
  name = path[-2] + '-' + path[-1].substring(5, -2)
  test(name, executable(name, source, dependencies: test_dep), suite: 'unit', timeout: 300)
endforeach

foreach source : run_command(list, 'bench', 'bench_*.c', check: true).stdout().split()
  name = source.substring(6, -2)
  executable(name, source, dependencies: [test_dep, dependency('threads')])
endforeach

if get_option('examples')
  # The vectors again, with the pair that examples/embed.sh writes in place of the library.
  pair_vectors = executable('pair-vectors',
    'core/tonemap/test_vectors.c', 'helpers/check.c', core_pair,
    c_args: test_args,
    include_directories: [test_include, public_include, private_include],
    dependencies: [cmocka, libm],
  )
  test('pair-vectors', pair_vectors, suite: 'unit', timeout: 300)

  player = executable('player', 'testing/measuring/player.c', dependencies: test_dep)
  python = find_program('python3')
  # A cross build names a folder of scripts that start its programs in an emulator.
  programs = meson.get_external_property('launchers', meson.project_build_root())
  foreach source : run_command(list, 'cli', 'test_*.py', check: true).stdout().split()
    name = source.substring(0, -3).replace('/test_', '-')
    # These limit and signal the tool's own process, or build programs with this machine's compiler.
    if meson.is_cross_build() and name in ['cli-limits', 'cli-measure', 'cli-reel', 'cli-outputs', 'cli-docs']
      continue
    endif
    test(name, python,
      args: ['-B', files(source), '-v'],
      env: {'VIVID_TOOL': programs / 'examples/vivid/vivid', 'VIVID_BUILD': programs},
      depends: [vivid_tool, player, example_programs, firmware_example],
      suite: 'cli',
      timeout: 600,
    )
  endforeach
endif
