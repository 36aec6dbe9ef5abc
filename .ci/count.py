"""Prints how many test cases passed, failed and were skipped in a meson test log."""
import json
import re
import sys

# cmocka's lines, then unittest's
PASSED = re.compile(r"^\[ +OK \]| \.\.\. ok$", re.MULTILINE)
SKIPPED = re.compile(r"^skipped: | \.\.\. skipped ", re.MULTILINE)


def main(path: str) -> None:
    passed = failed = skipped = 0
    with open(path, encoding="utf-8") as log:
        for test in map(json.loads, log):
            output = test.get("stdout", "") + "\n" + test.get("stderr", "")
            good, left_out = len(PASSED.findall(output)), len(SKIPPED.findall(output))
            # A program with no cases of its own, such as a corpus replay, is one.
            passed += good or (test["result"] == "OK" and not left_out)
            skipped += left_out or test["result"] == "SKIP"
            failed += test["result"] not in ("OK", "SKIP")
    print(passed, failed, skipped)


if __name__ == "__main__":
    main(sys.argv[1])
