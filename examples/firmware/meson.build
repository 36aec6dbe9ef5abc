# On bare metal the example needs a board, which the cross file names.
board = meson.get_external_property('vivid_board', host_machine.system() == 'none' ? '' : 'host')
if board == '' or not sh.found()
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

# The example is built as firmware would be: from the pair of files, and no library. The pair is
# written again whenever the core's archive is, or a file that only the pair has.
pair_files = files('../../include/vivid/core.h', '../../LICENSE')
foreach topic : topics['core']
  pair_files += files('../../lib/core' / topic + '.c')
endforeach
core_pair = custom_target('core_pair',
  output: ['vivid_core.c', 'vivid_core.h'],
  command: [sh, files('../embed.sh'), '@OUTDIR@'],
  depends: parts['core'],
  depend_files: pair_files,
)

firmware_example = []
foreach form, defines : {'': [], '_integer': ['-DVIVID_INTEGER_ONLY']}
  firmware_example += executable('firmware' + form, 'main.c', 'tone_block' + form + '.c', core_pair,
    c_args: defines,
    dependencies: [libm, board_dep],
  )
endforeach
