# The vector kernels. Their functions name their own instruction sets, so they need no flags.
kernel_sources = []
kernel_args = []
has_vector_extension = cc.get_argument_syntax() == 'gcc' and host_machine.endian() == 'little'

# GCC for Windows spills wide registers to a stack that it has not aligned for them.
x86_args = []
if host_machine.system() in ['windows', 'cygwin'] and cc.get_id() == 'gcc'
  x86_args = ['-Wa,-muse-unaligned-vector-move']
endif

is_x86 = host_machine.cpu_family() == 'x86_64' and cc.has_multi_arguments('-mavx512bw', x86_args)
is_arm = host_machine.cpu_family() == 'aarch64' and cc.get_define('__ARM_NEON') != ''
simd = get_option('simd').require(has_vector_extension and (is_x86 or is_arm),
  error_message: 'there is no vector kernel for this compiler and CPU',
)

if simd.allowed() and is_x86
  kernel_sources += files('x86/avx2.c', 'x86/avx512.c', 'x86/cpu.c')
  kernel_args += ['-DVIVID_X86_KERNELS'] + x86_args
  # For x86 alone, GCC does not interleave a loop's chains unless asked. It gains 5 to 8%.
  kernel_args += cc.get_supported_arguments('-fschedule-insns', '-fsched-pressure')
elif simd.allowed()
  kernel_sources += files('arm/neon.c')
  kernel_args += '-DVIVID_ARM_KERNELS'
endif
