# These judge the library as it is shipped for Linux, so an instrumented build leaves them out.
if (host_machine.system() != 'linux' or meson.is_cross_build()
    or get_option('default_library') != 'both'
    or get_option('b_sanitize') != 'none' or get_option('b_coverage'))
  subdir_done()
endif

shipped = [libvivid.get_static_lib(), libvivid.get_shared_lib()]
foreach name : ['baseline', 'headers', 'symbols']
  test('abi-' + name, find_program('python3'),
    args: ['-B', files('test_@0@.py'.format(name)), '-v'],
    env: {'VIVID_ARCHIVE': shipped[0].full_path(), 'VIVID_SHARED': shipped[1].full_path()},
    depends: shipped,
    suite: 'abi',
    timeout: 300,
  )
endforeach
