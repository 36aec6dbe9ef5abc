project('consumer', 'c')

vivid = dependency('vivid', version: '>=1.0',
                   default_options: ['default_library=static', 'examples=false'])
executable('consumer', 'consumer.c', dependencies: vivid)
