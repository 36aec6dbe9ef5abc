"""vivid kit, and vivid compare on answers to it: right ones from model.py, and faulty ones."""
import csv
import functools
import gzip
import io
import json
import re
import subprocess
import unittest

from faults import OWN, PUBLISHED, model_with
from harness import DATA, ROOT, SCENES, TOOL, ToolTest, program
from model import Model, unpack

COLUMNS = "id,message,peak,black,mastering,output,input_pq,output_pq,saturation,branches"
HEADER = "id,output_pq,saturation"


@functools.lru_cache(maxsize=None)
def kit(*words):
    text = subprocess.run([TOOL, "kit", *words], check=True, capture_output=True, text=True).stdout
    assert text.splitlines()[0].startswith(COLUMNS)
    return list(csv.DictReader(io.StringIO(text)))


def answers(rows, model=Model, variant="code"):
    @functools.lru_cache(maxsize=None)
    def solved(message, peak, black, mastering, output):
        return model(unpack(message), float(peak), float(black), float(mastering), output == "sdr",
                     variant)

    curves = [solved(*map(row.get, COLUMNS.split(",")[1:6])) for row in rows]
    return [[row["id"], curve.tone(float(row["input_pq"])),
             curve.saturation(float(row["input_pq"]))] for row, curve in zip(rows, curves)]


def as_csv(rows, header=HEADER, separator=","):
    return "".join(separator.join(map(str, row)) + "\n" for row in [header.split(","), *rows])


def branches(rows):
    return {name for row in rows for name in row["branches"].split()}


class KitTest(ToolTest):
    def judged(self, text, *words, status):
        self.write("results.csv", text)
        return self.vivid("compare", "results.csv", "--format", "csv", *words,
                          status=status).by("item")

    def curve(self, row, *words):
        return self.vivid("curve", "--hex", row["message"], *words,
                          *(f"--{key}={row[key]}" for key in ("peak", "black", "mastering")),
                          *["--sdr"] * (row["output"] == "sdr"))


class Rows(KitTest):
    def test_they_are_the_models_by_either_variant(self):
        for words, variant in (((), "code"), ((), "text"), (("--variant", "code"), "code"),
                               (("--variant", "text"), "text")):
            rows = kit(*words)
            for row, (_, tone, saturation) in zip(rows, answers(rows, variant=variant)):
                self.assertAlmostEqual(float(row["output_pq"]), tone, 8, row)
                self.assertAlmostEqual(float(row["saturation"]), saturation, 8, row)
            self.assertEqual(len({row["id"] for row in rows}), len(rows))

    def test_each_named_branch_is_reached_and_in_the_manual(self):
        source = "".join((ROOT / "lib" / "testing" / "kit" / name).read_text()
                         for name in ("branches.c", "kit.c"))
        named = set(re.findall(r'(?<!#include )"([a-z]+/[\w.-]+)"', source))
        self.assertEqual(branches(kit("--variant", "code")), named)
        self.assertEqual(named - branches(kit()), {"variant/differs"})
        listed = re.findall(r"`([a-z]+)/`", (ROOT / "doc" / "kit.md").read_text(encoding="utf-8"))
        self.assertEqual(set(listed), {name.split("/")[0] for name in named})

    def test_annex_a_is_there_and_our_own_rules_are_not(self):
        numbers = {int(name) for row in kit("--variant", "code")
                   if (name := row["id"].split("/")[1]).isdigit()}
        self.assertEqual(numbers, set(range(1, len(numbers) + 1)))  # no case was dropped
        self.assertLessEqual(set(SCENES), {row["message"] for row in kit()})
        for row in {row["id"].split("/")[1]: row for row in kit("--variant", "code")}.values():
            curve = self.curve(row, "--format", "json", "--points", 2)
            self.assertEqual([flag for flag in json.loads(curve.out)["flags"]
                              if not flag.startswith("open_") and flag != "disputed"], [], row)

    def test_json_has_the_same_rows(self):
        document = json.loads(self.vivid("kit", "--format", "json").out)
        self.assertEqual((document["format"], document["version"]), ("vivid-kit", 1))
        self.assertEqual([(row["id"], row["output_pq"]) for row in document["rows"]],
                         [(row["id"], float(row["output_pq"])) for row in kit()])

    def test_stored_answers_to_version_1_still_pass(self):
        stored = gzip.decompress((DATA / "formats" / "kit-answers-v1.csv.gz").read_bytes())
        self.judged(stored, "--variant", "code", status=0)


class Coverage(KitTest):
    SOLVER = "solve base_curve dark bright bridge curve".split()
    # The functions and lines of section 8, of the variant text, and of refused arguments
    OUTSIDE = (r"by_text|is_nearer|is_usable|uses_zero_power|DUPLICATE|RESERVED|LEAST_FALL|k3 == 0|"
               r"has_two_cubics|h2 > 0|x\[2\] > bridge->x\[0\]|!= VIVID_OK|syntax_fits")

    def test_gcov_finds_every_branch_of_the_solver_taken(self):
        sources = [path for folder in ("base", "color", "metadata", "tonemap")
                   for path in (ROOT / "lib" / "core" / folder).glob("*.c")]
        answer = ROOT / "tests" / "testing" / "kit" / "answer.c"
        self.run_program(program("gcc"), "--coverage", "-I", ROOT / "include", "-I", ROOT / "lib",
                         answer, *sources, "-lm", "-o", "a")
        self.judged(self.run_program("./a", stdin=self.vivid("kit").bytes).bytes, status=0)
        counts = []
        for name in self.SOLVER:
            path = ROOT / "lib" / "core" / "tonemap" / f"{name}.c"
            text = path.read_text().splitlines()
            gcov = self.run_program(program("gcov"), "-bjt", *self.folder.glob(f"a-{name}.gcda"))
            file, = [f for f in json.loads(gcov.out)["files"] if f["file"] == str(path)]
            counts += [(text[line["line_number"] - 1], branch["count"])
                       for line in file["lines"] for branch in line["branches"] if not re.search(
                           self.OUTSIDE, line["function_name"] + text[line["line_number"] - 1])]
        self.assertGreater(len(counts), 150)
        self.assertEqual([line for line, count in counts if count == 0], [])


class Faults(KitTest):
    def blamed(self, *faults):
        items = self.judged(as_csv(answers(kit(), model_with(*faults))), status=1)
        return [item for name, item in items.items() if name.startswith("branch")]

    def test_each_fails_and_its_branch_is_named(self):
        rows = {row["id"]: row for row in kit()}
        for name, fault in {**PUBLISHED, **OWN}.items():
            with self.subTest(name):
                first = self.blamed(fault)[0]
                self.assertEqual(first["value"], fault[2])
                self.assertIn(first["value"], rows[first["place"]]["branches"].split())

    def test_the_integer_solver_passes(self):
        for words in (), ("--variant", "text"):
            tables, rows = {}, []
            for row in kit(*words):
                _, case, code = row["id"].split("/")
                if case not in tables:
                    tables[case] = self.curve(row, "--integer", *words, "--points", 1024,
                                              "--format", "csv").rows
                rows.append([row["id"], *map(tables[case][int(code)].get, HEADER.split(",")[1:])])
            self.judged(as_csv(rows), *words, "--tolerance", 0.25, status=0)

    def test_12_bit_arithmetic_is_no_fault(self):
        coarse = model_with(("pq(peak), pq(black), pq(mastering)",
                             "(round(4095 * pq(v)) / 4095 for v in (peak, black, mastering))", ""))
        rows = [[name, *(round(4095 * v) / 4095 for v in values)]
                for name, *values in answers(kit(), coarse)]
        self.judged(as_csv(rows), status=0)

    def test_two_faults_are_both_named(self):
        found = self.blamed(OWN["mode 3 ends at the peak"], OWN["the source peak has no floor"])
        self.assertCountEqual([item["value"] for item in found],
                              ["bright/end-at-target", "source/floor"])

    def test_the_case_is_the_smallest_and_its_command_runs(self):
        fault = OWN["the lift is left out"]
        failing = [row for row, (_, tone, _) in zip(kit(), answers(kit(), model_with(fault)))
                   if abs(tone - float(row["output_pq"])) > 1 / 1023]
        item, = self.blamed(fault)
        row, = [row for row in failing if row["id"] == item["place"]]
        self.assertEqual(len(row["message"]), min(len(row["message"]) for row in failing))
        words = item["note"].partition("vivid ")[2].split()
        points = self.vivid(*words, "--points", 1024, "--format", "csv").rows
        self.assertEqual(points[int(row["id"].split("/")[2])]["output_pq"], row["output_pq"])

    def test_the_other_variant_passes_only_the_shared_cases(self):
        self.judged(as_csv(answers(kit(), variant="text")), status=0)
        by_text = as_csv(answers(kit("--variant", "text"), variant="text"))
        self.judged(by_text, "--variant", "text", status=0)
        self.assertEqual(self.judged(by_text, "--variant", "code", status=1)["branch"]["value"],
                         "variant/differs")
        self.refuses("line.*compare by that variant", "compare", "results.csv")


class Verdicts(KitTest):
    def test_the_limit_is_one_code_of_either_column(self):
        for column, name in (1, "output_pq"), (2, "saturation"):
            for codes, words, status in ((0.99, (), 0), (-1.01, (), 1), (3, ("--tolerance", 4), 0),
                                         (0.3, ("--tolerance", 0.25), 1)):
                rows = answers(kit())
                rows[700][column] += codes / 1023
                item = self.judged(as_csv(rows), *words, status=status)[name]
                self.assertAlmostEqual(float(item["value"]), abs(codes), 6)
                self.assertEqual((item["place"], item["verdict"]),
                                 (rows[700][0], "fail" if status else "pass"))

    def test_what_is_unanswered_is_missing(self):
        right = answers(kit())
        name, tone, saturation = right[-1]
        for last, verdicts in (([], ("missing", "missing")), ([name, tone], ("pass", "missing")),
                               ([name, "", saturation], ("missing", "pass"))):
            items = self.judged(as_csv(right[:-1] + [last]), status=1)
            self.assertEqual((items["output_pq"]["verdict"], items["saturation"]["verdict"]),
                             verdicts)
            self.assertEqual(items[f"case/{name.split('/')[1]}"]["verdict"], "missing")
        self.assertEqual(self.judged(HEADER, status=1)["output_pq"]["verdict"], "missing")
        items = self.judged(as_csv([row[:2] for row in right], "id,output_pq"), status=0)
        self.assertEqual(items["saturation"]["verdict"], "n/a")

    def test_what_is_not_finite_fails(self):
        for word in "nan", "-nan(ind)", "inf", "-Infinity", "1.#QNAN", "1e300":
            rows = answers(kit())
            rows[5][1] = word
            self.assertEqual(self.judged(as_csv(rows), status=1)["output_pq"]["verdict"], "fail")
            json.loads(self.vivid("compare", "results.csv", "--format", "json", status=1).out)

    def test_codes_in_place_of_signals_are_pointed_out(self):
        rows = [[name, round(1023 * tone)] for name, tone, _ in answers(kit())]
        self.assertIn("look like codes",
                      self.judged(as_csv(rows, "id,output_pq"), status=1)["output_pq"]["note"])

    def test_files_as_they_are_saved(self):
        rows = [[name, f"{tone:.6f}", f"{factor:.6f}"] for name, tone, factor in answers(kit())]
        expected = self.judged(as_csv(rows), status=0)
        for text in (as_csv(rows, separator=";").replace(".", ","),
                     as_csv(rows, separator="\t").replace("\n", "\r\n").encode("utf-16"),
                     ("结果\n\n" + as_csv(rows).upper() + ",,\n# end").encode("gbk"),
                     "\ufeff" + as_csv([[s, "x", t, name] for name, t, s in reversed(rows)],
                                       "Saturation,note,Output PQ,ID")):
            self.assertEqual(self.judged(text, status=0), expected)
        self.vivid("compare", "-", "--tolerance", 0, stdin=self.vivid("kit").bytes)

    def test_refusals_name_the_line(self):
        name = kit()[0]["id"]
        for cause, text in (("no header", ""), ("no header", f"{name},0\n"),
                            ("two columns", "id,output_pq,output_pq"),
                            ("line 2.*no row", f"{HEADER}\n{name}1,0"),
                            ("line 2.*no row", f"{HEADER}\n,0.5"),
                            ("line 2.*later kit", f"{HEADER}\nv2/a/0,0"),
                            ("line 3.*line 2 too", f"{HEADER}\n{name},0\n{name},0"),
                            ("line 2.*not a number", f"{HEADER}\n{name},0x10"),
                            ("line 2.*in quotes", f"{HEADER}\n{name},0,5,1,0"),
                            ("--source", "YUV4MPEG2 W2 H2\n")):
            self.refuses(cause, "compare", "-", "-o", "report.html", stdin=text.encode())
        self.refuses("--peak does not apply", "compare", "-", "--peak", 500)
        self.refuses("--tolerance", "compare", "-", "--tolerance=-1")
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
