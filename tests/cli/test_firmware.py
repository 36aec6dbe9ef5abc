"""The firmware example as built for this machine. tests/cross/cortex_m4.sh runs it on its own."""
import unittest

from harness import BUILD, ToolTest


class FirmwareTest(ToolTest):
    def tables(self, scene, solver):
        lines = []
        for table, bits, column in ("tone", 12, "output_pq"), ("saturation", 8, "saturation"):
            rows = self.vivid("lut", "--scene", scene, "--peak", 600, "--black", 0.05, "--table",
                              table, "--bits", bits, "--format", "csv", *solver).rows
            lines.append(" ".join([table] + [row[column] for row in rows]))
        return lines

    def test_its_tables_are_the_tools_and_outlast_a_damaged_message(self):
        for name, solver in ("firmware", []), ("firmware_integer", ["--integer"]):
            lines = self.run_program(BUILD / "examples" / "firmware" / name).out.splitlines()
            self.assertIn("keeping the tables", lines.pop(2))
            self.assertEqual(lines, 2 * self.tables(2, solver) + self.tables(5, solver))


if __name__ == "__main__":
    unittest.main()
