project('libvivid', 'c',
  version: '1.2.0',
  license: 'BSD-2-Clause',
  meson_version: '>=0.63',
  default_options: ['c_std=c99', 'warning_level=3', 'buildtype=release', 'default_library=both'],
)

cc = meson.get_compiler('c')
libm = cc.find_library('m', required: false)
sh = find_program('sh', required: false, native: true)

# No fused multiply-add unless written, so that every compiler and CPU gives the same numbers.
add_project_arguments(cc.get_supported_arguments(
  '-ffp-contract=off', '-fno-math-errno',
  '-Wconversion', '-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wvla',
), language: 'c')
if cc.get_argument_syntax() == 'msvc'
  add_project_arguments('/utf-8', language: 'c') # the Chinese phrases
endif
if host_machine.system() == 'windows'
  # MinGW's isnan and isfinite hold a call with a float, which a double never takes.
  add_project_arguments(cc.get_supported_arguments('-Wno-float-conversion'), language: 'c')
endif

# For the tool, the tests and the benchmarks; the library itself is plain C99.
posix_args = ['-D_XOPEN_SOURCE=700']

subdir('include')
subdir('lib')
if get_option('examples')
  subdir('examples')
endif
if get_option('core_only')
  subdir_done()
endif

cmocka = dependency('cmocka', required: get_option('tests').disable_auto_if(meson.is_subproject()))
if cmocka.found()
  # Tests are found, not listed, so that none can be forgotten.
  list = [sh, '-c', 'find "$0" -name "$1" | sort']
  subdir('tests')
  subdir('tests/abi')
  subdir('fuzz')
endif
