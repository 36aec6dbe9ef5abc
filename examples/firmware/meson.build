# On bare metal the example needs a board, which the cross file names.
board = meson.get_external_property('vivid_board', host_machine.system() == 'none' ? '' : 'host')
if board == '' or not get_option('examples')
  subdir_done()
endif

if board == 'mps2'
  board_dep = declare_dependency(
    sources: files('board_mps2.S'),
    link_args: ['-nostartfiles', '-T', meson.current_source_dir() / 'board_mps2.ld'],
  )
else
  board_dep = declare_dependency(sources: files('board_host.c'))
endif

firmware_example = []
foreach form : ['', '_integer']
  firmware_example += executable('firmware' + form, 'main.c', 'tone_block' + form + '.c',
    dependencies: [vivid_static_dep, board_dep],
  )
endforeach
