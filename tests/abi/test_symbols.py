"""What the built ELF libraries define and call."""
import os
import re
import unittest

from project import declared_functions, output_of, symbols

ARCHIVE, SHARED = os.environ["VIVID_ARCHIVE"], os.environ["VIVID_LIBRARY"]

# All that the library may call: nothing here allocates, does I/O, reads the locale or aborts.
ALLOWED = re.compile(r"""
    (__)?(mem(chr|cmp|cpy|move|set)|bcmp|st[rp]n?cpy|str(chr|n?cmp|c?spn|len|pbrk|rchr|str))(_chk)?
  | (a?(cos|sin|tan)|sincos|atan2|cbrt|ceil|copysign|exp2?|expm1|fabs|floor|fma|fmax|fmin|fmod|frexp
     |hypot|ldexp|log|log1[0p]|log2|nearbyint|nextafter|pow|l*rint|l*round|sqrt|trunc)f?
  | l*abs
  # The compiler's own
  | _GLOBAL_OFFSET_TABLE_|__stack_chk_(fail|fail_local|guard)|__aeabi_\w+|__u?(div|mod|divmod)di\d
""", re.VERBOSE)


class ArchiveTest(unittest.TestCase):
    def test_every_global_has_the_prefix(self):
        self.assertEqual([(unit, name) for unit, name, _ in symbols("-g", "--defined-only", ARCHIVE)
                          if not name.startswith(("vivid_", "__x86.get_pc_thunk"))], [])

    def test_calls_only_string_and_math_functions(self):
        defined = {name for _, name, _ in symbols("-g", "--defined-only", ARCHIVE)}
        self.assertEqual([(unit, name) for unit, name, _ in symbols("-u", ARCHIVE)
                          if name not in defined and not ALLOWED.fullmatch(name)], [])

    def test_has_no_writable_data(self):
        sections = re.findall(r"^ *\d+ (\S+) +(\w+) .*\n(.*)", output_of("objdump", "-h", ARCHIVE),
                              re.MULTILINE)
        self.assertIn(".text", [name for name, _, _ in sections])
        # .data.rel.ro holds constant tables of pointers, which only the loader writes.
        self.assertEqual([name for name, size, flags in sections
                          if int(size, 16) and "ALLOC" in flags and "READONLY" not in flags
                          and not name.startswith(".data.rel.ro")], [])
        self.assertEqual([name for _, name, kind in symbols(ARCHIVE) if kind == "C"], [])


class SharedTest(unittest.TestCase):
    def exports(self):
        return [name for _, name, kind in symbols("-D", "--defined-only", SHARED) if kind != "A"]

    def test_exports_just_the_declared_functions(self):
        self.assertEqual({name.split("@")[0] for name in self.exports()}, declared_functions())

    def test_every_export_has_a_version(self):
        for name in self.exports():
            self.assertRegex(name, r"@@VIVID_1\.\d+$")

    def test_soname_and_dependencies(self):
        dynamic = output_of("objdump", "-p", SHARED)
        self.assertRegex(dynamic, r"SONAME +libvivid\.so\.1\n")
        for name in re.findall(r"NEEDED +(\S+)", dynamic):
            self.assertRegex(name, r"^(lib[cm]\.|ld-)")


if __name__ == "__main__":
    unittest.main()
