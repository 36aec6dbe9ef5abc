public_include = include_directories('.')
install_subdir('vivid', install_dir: get_option('includedir'))
