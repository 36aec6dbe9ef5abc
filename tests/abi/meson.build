# These judge the library as it is shipped for Linux, so an instrumented build leaves them out.
if (host_machine.system() != 'linux' or meson.is_cross_build()
    or get_option('default_library') != 'both'
    or get_option('b_sanitize') != 'none' or get_option('b_coverage'))
  subdir_done()
endif

shipped = [libvivid.get_static_lib(), libvivid.get_shared_lib(), parts['core']]
abi_env = {'VIVID_ARCHIVE': shipped[0].full_path(), 'VIVID_LIBRARY': shipped[1].full_path(),
           'VIVID_BUILD': meson.project_build_root()}
abi_scripts = ['test_baseline.py', 'test_embed.py', 'test_fit.py', 'test_headers.py',
               'test_parts.py', 'test_release.py', 'test_symbols.py']
if get_option('examples')
  shipped += vivid_tool
  abi_env += {'VIVID_TOOL': vivid_tool.full_path()}
  abi_scripts += 'test_python.py'
endif

# Debian's Python is the one that has Debian's NumPy.
abi_python = find_program('/usr/bin/python3', 'python3')
foreach script : abi_scripts
  test('abi-' + script.substring(5, -3), abi_python, args: ['-B', files(script), '-v'],
       env: abi_env, depends: shipped, suite: 'abi', timeout: 300)
endforeach
