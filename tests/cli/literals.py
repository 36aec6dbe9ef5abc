"""The sentences and labels in the C source of the lab's sheet and report."""
import re
from pathlib import Path

LIB = Path(__file__).resolve().parents[2] / "lib"
SOURCES = ["testing/judge/*.c", "signals/standards/steps.c", "signals/standards/questions.c",
           "signals/standards/requirements.c", "testing/lab/entries.c", "testing/lab/plan.c",
           "testing/lab/edid_check.c"]
STRING = r'"((?:[^"\\]|\\.)*)"'


def literals(path):
    """Neighbours are joined, as the compiler joins them."""
    source = re.sub(rf"({STRING})|/\*.*?\*/|#include.*?\n|vivid_setup_refuse\(.*?;",
                    lambda found: found[1] or "", path.read_text(),
                    flags=re.DOTALL).replace("NOT_DIRECT_NAME", '"not_direct"')
    return ["".join(re.findall(STRING, run[0]))
            for run in re.finditer(rf"(?:{STRING}\s*)+", source)]


def sentences():
    """With {} for each number or id that is filled in. Ids and other single words are left out."""
    texts = (re.sub(r"%[\d.]*l?z?[a-zX]", "{}", text).replace("%%", "%")
             for pattern in SOURCES for path in sorted(LIB.glob(pattern))
             for text in literals(path))
    found = (part for text in texts for part in re.split(r"(?<=[.?]) ", text.strip()))
    return list(dict.fromkeys(part for part in found
                              if re.search(r"[a-z]{2}.* .*[a-z]{2}|^[A-Z][a-z]{2}", part)))


def table():
    texts = literals(LIB / "support" / "language" / "phrases.c")
    return dict(zip(texts[::2], texts[1::2]))
