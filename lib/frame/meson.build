# Vector kernels: add to kernel_libraries and library_args.
