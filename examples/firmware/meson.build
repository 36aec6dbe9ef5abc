# The firmware example
