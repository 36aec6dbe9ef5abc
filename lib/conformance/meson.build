library_sources += files(
  'check.c', 'direct.c', 'edid_check.c', 'expected.c', 'judge.c', 'judge_dci.c',
  'judge_performance.c', 'judge_scenes.c', 'judge_uwa.c', 'pattern.c', 'pattern_design.c',
  'pattern_draw.c', 'pattern_shapes.c', 'plan.c', 'questions.c', 'readings.c', 'report.c',
  'report_item.c', 'requirements.c', 'scenes.c', 'setup.c', 'signals.c', 'standards.c', 'steps.c',
)
