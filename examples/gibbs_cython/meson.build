project('gibbs-example', 'c', 'cython')

py = import('python').find_installation(pure: false)

folder_of = 'import @0@; print(@0@.get_include())'
numpy = run_command(py, '-c', folder_of.format('numpy'), check: true).stdout().strip()
rvgen = run_command(py, '-c', folder_of.format('rvgen_core'), check: true).stdout().strip()

py.extension_module(
  'gibbs',
  'gibbs.pyx',
  c_args: ['-I' + numpy],
  cython_args: ['-I', rvgen],
  install: true,
)
