"""Installs the library, moves it, and follows docs/library.md against the moved copy."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CMAKE = os.environ["CMAKE_COMMAND"]
MANUAL = (Path(__file__).resolve().parents[2] / "docs/library.md").read_text(encoding="utf-8")
STRICT = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]


def run(*command, **variables):
    done = subprocess.run(
        command, env={**os.environ, **variables}, capture_output=True, text=True, check=False
    )
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def first_block(language):
    return re.search(rf"^```{language}\n(.*?)^```", MANUAL, re.MULTILINE | re.DOTALL).group(1)


class InstalledLibrary(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.top = Path(folder.name)
        build = os.environ["SEQDIFF_LIBRARY_BUILD"]
        run(CMAKE, "--install", build, "--prefix", "/first", DESTDIR=str(cls.top))
        cls.prefix = (cls.top / "first").rename(cls.top / "moved")
        cls.pkgconfig = next(cls.prefix.rglob("seqdiff.pc")).parent
        cls.libdir = cls.pkgconfig.parent

    def compiler(self, suffix):
        name = os.environ.get("CC", "cc") if suffix == "c" else os.environ.get("CXX", "c++")
        if not shutil.which(name):
            self.skipTest(f"{name} is not installed")
        return name

    def example(self, suffix):
        source = Path(tempfile.mkdtemp(dir=self.top)) / f"example.{suffix}"
        source.write_text(first_block("c"), encoding="utf-8")
        return source

    def check_pkg_config(self, suffix, standard):
        source = self.example(suffix)
        program = source.with_suffix("")
        flags = run(
            "pkg-config", "--cflags", "--libs", "seqdiff", PKG_CONFIG_PATH=str(self.pkgconfig)
        )
        self.assertIn(str(self.prefix), flags)
        linking = [*shlex.split(flags), f"-Wl,-rpath,{self.libdir}"]
        run(self.compiler(suffix), standard, *STRICT, source, "-o", program, *linking)
        self.assertEqual(run(program), first_block("text"))

    def check_cmake(self, suffix, language):
        self.compiler(suffix)
        source = self.example(suffix)
        project = first_block("cmake").replace("example.c", source.name)
        project = project.replace("LANGUAGES C", f"LANGUAGES {language}")
        source.with_name("CMakeLists.txt").write_text(project, encoding="utf-8")
        build = source.with_name("build")
        run(CMAKE, "-S", source.parent, "-B", build, f"-DCMAKE_PREFIX_PATH={self.prefix}")
        run(CMAKE, "--build", build)
        self.assertEqual(run(build / "example"), first_block("text"))

    def test_c_through_pkg_config(self):
        self.check_pkg_config("c", "-std=c99")

    def test_cpp_through_pkg_config(self):
        self.check_pkg_config("cpp", "-std=c++11")

    def test_c_through_cmake(self):
        self.check_cmake("c", "C")

    def test_cpp_through_cmake(self):
        self.check_cmake("cpp", "CXX")

    def declared_functions(self):
        header = next(self.prefix.rglob("seqdiff.h")).read_text(encoding="utf-8")
        return set(re.findall(r"^SEQDIFF_API [^(]*?(\w+)\(", header, re.MULTILINE))

    def test_exports_only_the_functions_of_the_header(self):
        if sys.platform == "darwin":
            listing = run("nm", "-gU", self.libdir / "libseqdiff.dylib")
        else:
            listing = run("nm", "-D", "--defined-only", self.libdir / "libseqdiff.so")
        exported = {line.split()[-1].lstrip("_") for line in listing.splitlines()}
        from_the_linker = {"init", "fini", "edata", "end", "bss_start"}
        self.assertEqual(exported - from_the_linker, self.declared_functions())

    def test_the_header_explains_every_parameter(self):
        header = next(self.prefix.rglob("seqdiff.h")).read_text(encoding="utf-8")
        comment = r"/\*((?:(?!/\*).)*?)\*/\n"
        found = re.findall(comment + r"(?:SEQDIFF_API|typedef)[^;{]*\(([^()]*)\);", header, re.S)
        self.assertEqual(len(found), len(self.declared_functions()) + header.count("_fn)("))
        for text, parameters in found:
            explained = ", ".join(re.findall(r"(?m)^ \*   (\w+(?:, \w+)*)  ", text)).split(", ")
            names = re.findall(r"[ *](\w+)(?:,|$)", parameters)
            self.assertCountEqual(filter(None, explained), names)

    def test_the_manual_covers_every_function(self):
        self.assertEqual(set(re.findall(r"`(seqdiff_\w+)\(", MANUAL)), self.declared_functions())


if __name__ == "__main__":
    unittest.main()
