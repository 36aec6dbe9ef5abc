"""Builds the package `vivid`: vivid.py, with the whole portable library compiled beside it."""
# mypy: disable-error-code=import, allow-subclassing-any
import re
import shutil
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist
from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
ROOT = HERE if (HERE / "PKG-INFO").exists() else HERE.parents[1]  # in an sdist, or in the checkout
HEADER = (ROOT / "include" / "vivid" / "base.h").read_text(encoding="utf-8")


class BuildPackage(build_ext):
    """The library is for ctypes: it is no extension module, and suits any Python."""

    def get_ext_filename(self, name: str) -> str:
        return str(Path(*name.split("."))) + ".so"

    def get_export_symbols(self, _extension: Extension) -> list[str]:
        return []

    def run(self) -> None:
        super().run()
        package = Path(self.build_lib, "vivid")
        shutil.copyfile(HERE / "vivid.py", package / "__init__.py")
        shutil.copyfile(ROOT / "LICENSE", package / "LICENSE")
        (package / "py.typed").touch()


class Wheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


class Sources(sdist):
    def make_release_tree(self, folder: str, _files: list[str]) -> None:
        super().make_release_tree(folder, ["pyproject.toml", "setup.py", "vivid.py"])
        shutil.copy(ROOT / "LICENSE", folder)
        for name in "include", "lib":
            shutil.copytree(ROOT / name, Path(folder, name))


setup(
    version=".".join(re.findall(r"#define VIVID_VERSION_\w+ (\d+)", HEADER)),
    ext_modules=[Extension(
        "vivid.libvivid", sorted(map(str, ROOT.glob("lib/*/*.c"))),
        depends=sorted(map(str, [*ROOT.glob("include/*/*.h"), *ROOT.glob("lib/**/*.[ch]")])),
        include_dirs=[str(ROOT / "include"), str(ROOT / "lib")], libraries=["m"],
        # As in meson.build, so that the numbers are the tool's
        extra_compile_args=["-std=c99", "-ffp-contract=off", "-fno-math-errno",
                            "-fvisibility=hidden", "-g0"])],
    cmdclass={"build_ext": BuildPackage, "bdist_wheel": Wheel, "sdist": Sources},
)
